export { solveByMethod } from "./dispatch.js";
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
