export { clusterExecutor, type ClusterExecutor, type ClusterOptions } from "./executor.js";
export type { ConnectionOptions } from "./protocol.js";
export { clusterWorker, type ClusterWorker, type ClusterWorkerOptions } from "./worker.js";
