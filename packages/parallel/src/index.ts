export { checkpointExecutor, type CheckpointOptions } from "./checkpoint/executor.js";
export type { PoolExecutor, PoolOptions } from "./schedule.js";
export { threadExecutor } from "./thread-executor.js";
export type { ThreadOptions } from "./threads/executor.js";
