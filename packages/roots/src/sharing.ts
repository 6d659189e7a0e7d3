import { distribute, invariant, type Computation, type JobKind } from "@nullstelle/core/internal";
import type { Dyadic } from "./numbers/dyadic.js";

/** A kind of job that is a list of independent tasks, so that no outcome depends on the split. */
export type TaskKind<Shared, Task, Outcome> = JobKind<Shared, readonly Task[], Outcome[]>;

/** Less work than this is not worth a message. */
const SHORTEST_BATCH_MILLISECONDS = 2;
const JOB_MILLISECONDS = 10;

/** Hands the tasks out in chunks, or does them here if they take next to no time in all. */
export function* shareTasks<Shared, Task, Outcome>(
  kind: TaskKind<Shared, Task, Outcome>,
  shared: Shared,
  tasks: readonly Task[],
  milliseconds: number,
  perform: (task: Task) => Outcome,
): Computation<Outcome[]> {
  if (milliseconds < SHORTEST_BATCH_MILLISECONDS) return tasks.map(perform);
  const size = Math.ceil((tasks.length * JOB_MILLISECONDS) / milliseconds);
  const chunks: Task[][] = [];
  for (let start = 0; start < tasks.length; start += size)
    chunks.push(tasks.slice(start, start + size));
  const each = milliseconds / chunks.length;
  return (yield* distribute(kind, shared, chunks, each, (chunk) => chunk.map(perform))).flat();
}

/** The worker's side: checks the shape of each task, which may come from another machine. */
export function checkedWork<Task, Outcome>(
  isTask: (task: Task | undefined) => boolean,
  perform: (task: Task) => Outcome,
): (tasks: readonly Task[]) => Outcome[] {
  return (tasks) => {
    invariant(Array.isArray(tasks) && tasks.every(isTask), "a job is a list of well-formed tasks");
    return tasks.map(perform);
  };
}

export function isIntegers(list: unknown): list is bigint[] {
  return Array.isArray(list) && list.every((entry) => typeof entry === "bigint");
}

export function checkPolynomial(f: readonly bigint[]): readonly bigint[] {
  invariant(isIntegers(f) && (f.at(-1) ?? 0n) !== 0n, "f is a nonzero integer polynomial");
  return f;
}

export function isDyadic(z: Dyadic | undefined): z is Dyadic {
  return typeof z?.re === "bigint" && typeof z.im === "bigint" && Number.isInteger(z.exponent);
}
