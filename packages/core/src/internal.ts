export {
  currentLender,
  currentParallelism,
  distribute,
  localExecutor,
  runAsync,
  runSync,
  type Computation,
  type JobKind,
  type Lender,
} from "./computation.js";
export { invariant, requireCount } from "./errors.js";
export { Digest, seededRandom } from "./random.js";
export {
  checkDeadline,
  currentRun,
  enforceLimit,
  jointCertainty,
  randomFor,
  reportProgress,
} from "./run.js";
export * from "./remote/index.js";
