export { solveByMethod, type AlternativeMethod } from "./dispatch.js";
export { explainSystem } from "./explain.js";
export type {
  ExplainedEigenvalues,
  ExplainedForm,
  ExplainedMap,
  ExplainedQuotient,
  ExplainOptions,
  Explanation,
  Formula,
} from "./explanation.js";
export type { MethodOutcome } from "./outcome.js";
