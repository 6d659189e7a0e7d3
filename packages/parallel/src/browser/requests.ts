import { invariant, jobRunner, type JobKind } from "@nullstelle/core/internal";

/** One job for a Web Worker, which answers with the encoded outcome. */
export interface Request {
  readonly kind: string;
  readonly sharedId: number;
  /** Left out where the worker still has it prepared. */
  readonly shared?: Uint8Array;
  readonly job: Uint8Array;
}

/** The global scope of a Web Worker, as far as it is used. */
export interface WorkerScope {
  addEventListener(type: "message", listener: (event: { data: Request }) => void): void;
  postMessage(outcome: Uint8Array, options: { transfer: ArrayBuffer[] }): void;
}

export function serveRequests(scope: WorkerScope, kinds: readonly JobKind[]): void {
  const run = jobRunner(kinds);
  scope.addEventListener("message", ({ data }) => {
    function shared(): Uint8Array {
      invariant(data.shared, "the executor knows what its workers have prepared");
      return data.shared;
    }
    const outcome = run({ ...data, shared });
    scope.postMessage(outcome, { transfer: [outcome.buffer] });
  });
}
