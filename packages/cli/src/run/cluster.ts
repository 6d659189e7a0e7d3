import { NullstelleError } from "@nullstelle/core";
import type { Host } from "../host.js";
import { version } from "../version.js";

/** Loads the optional package. */
export async function loadCluster(host: Host): ReturnType<Host["importCluster"]> {
  try {
    return await host.importCluster();
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    const message =
      "A cluster needs the optional package @nullstelle/cluster, which is not installed. " +
      `Install its version ${version()} beside this command.`;
    throw new NullstelleError("cluster", message, { cause });
  }
}

/** The value of `--cluster`, or the environment's if that has none. */
export function clusterUrl(option: string | true | undefined, host: Host): string {
  const url = typeof option === "string" ? option : host.env.NULLSTELLE_CLUSTER;
  if (url) return url;
  const message = "Name the cluster: --cluster redis://HOST:PORT, or set NULLSTELLE_CLUSTER.";
  throw new NullstelleError("invalid-argument", message);
}
