import { threadExecutor } from "@nullstelle/parallel";
import { tell, type Host } from "../host.js";
import type { CommonOptions } from "../options.js";
import { clusterUrl, loadCluster } from "../run/cluster.js";
import { Watchdog } from "../run/watchdog.js";
import { version } from "../version.js";

/** Serves a cluster until Ctrl-C. */
export async function serve(
  host: Host,
  options: Pick<CommonOptions, "cluster" | "threads">,
): Promise<void> {
  const url = clusterUrl(options.cluster, host);
  const onNotice = (message: string): void => void tell(host, `nullstelle: ${message}\n`);
  const executor = threadExecutor({ threads: options.threads, callerWorks: false });
  const watchdog = new Watchdog(host);
  try {
    const { clusterWorker } = await watchdog.wait(loadCluster(host));
    const worker = await watchdog.wait(
      clusterWorker(url, { executor, version: version(), onNotice }),
    );
    onNotice(
      `Serving ${worker.address}, ${executor.parallelism} at a time, as version ${version()}.`,
    );
    await watchdog.wait(new Promise(() => undefined)).finally(worker.close);
  } finally {
    watchdog.dispose();
    await executor.close();
  }
}
