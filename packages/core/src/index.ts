export { NullstelleError, type ErrorCode, type ErrorDetails, type Place } from "./errors.js";
export type { AsyncOptions, Batch, Executor } from "./executor.js";
export { defaultLimits, type Limits } from "./limits.js";
export type { RandomSource } from "./random.js";
export { withRun, type Certainty, type Progress, type RunOptions } from "./run.js";
