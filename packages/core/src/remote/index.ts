export { decodeData, encodeData } from "./codec.js";
export { jobRunner, oncePerShared, Recent, type WatchedBatch } from "./jobs.js";
export { classifyError, encodeFailure, encodeResult, openOutcome } from "./outcome.js";
