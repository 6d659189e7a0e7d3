import { withRun, type Executor, type RunOptions } from "@nullstelle/core";
import { runAsync, runSync, type Computation, type Lender } from "@nullstelle/core/internal";
import { threadExecutor } from "@nullstelle/parallel";
import type { ParsedSystem } from "@nullstelle/formats";
import type { Host } from "../host.js";
import type { CommonOptions } from "../options.js";
import { version } from "../version.js";
import { clusterUrl, loadCluster } from "./cluster.js";
import type { Watchdog } from "./watchdog.js";

/** What the steps of one command share. */
export interface Context {
  readonly host: Host;
  readonly options: CommonOptions;
  readonly run: RunOptions;
  readonly watchdog: Watchdog;
  notify(message: string): void;
}

/** Does synchronous work within the command's run, where it can be broken off. */
export function guarded<R>({ watchdog, run }: Context, work: () => R): R {
  return watchdog.guard(() => withRun(run, work));
}

async function openExecutor(context: Context): Promise<Executor & { close(): Promise<void> }> {
  const { options, host, watchdog, notify } = context;
  if (options.cluster === undefined) return threadExecutor({ threads: options.threads });
  const url = clusterUrl(options.cluster, host);
  const { clusterExecutor } = await watchdog.wait(loadCluster(host));
  return watchdog.wait(clusterExecutor(url, { version: version(), onNotice: notify }));
}

/** Runs a computation on the threads, cluster and checkpoint that the options ask for. */
export async function execute<R>(
  context: Context,
  system: ParsedSystem,
  computation: Computation<R>,
): Promise<R> {
  const { options, watchdog } = context;
  if (options.threads === 1 && options.cluster === undefined && options.checkpoint === undefined) {
    return guarded(context, () => runSync(computation));
  }
  const base = await openExecutor(context);
  try {
    let inner: Lender = base;
    if (options.checkpoint !== undefined) {
      const { fingerprint, withCheckpoint } = await watchdog.wait(import("./checkpoint.js"));
      const identity = guarded(context, () => fingerprint(system));
      inner = withCheckpoint(options.checkpoint, identity, base);
    }
    const executor: Lender = {
      lend: inner.lend,
      get parallelism() {
        return inner.parallelism;
      },
      run: (batch, signal) => watchdog.wait(inner.run(batch, signal)),
    };
    return await runAsync(computation, { ...context.run, executor }, watchdog.guard);
  } finally {
    await base.close();
  }
}
