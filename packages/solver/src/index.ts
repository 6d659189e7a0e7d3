export type { Condition, PolynomialSystem, Relation, SystemInput } from "@nullstelle/formats";
export type { Approximation } from "@nullstelle/roots";
export { solve, solveAsync } from "./solve.js";
export {
  toJson,
  type CoordinateJson,
  type OrbitJson,
  type ParametrizationJson,
  type SolutionJson,
  type SolveJson,
} from "./json.js";
export type { SolveAsyncOptions, SolveInput, SolveMethod, SolveOptions } from "./options.js";
export type {
  ComplexCoordinate,
  ComplexResult,
  ComplexSolution,
  ComplexSolutions,
  ComplexValue,
  ExactSolution,
  ExactSolutions,
  ExactValue,
  FiniteResultBase,
  GenericSolutions,
  InfiniteSolutions,
  NoSolutions,
  SolutionOrbit,
  Parametrization,
  ResultBase,
  SolveResult,
} from "./results.js";
export {
  explainSystem,
  type ExplainedEigenvalues,
  type ExplainedForm,
  type ExplainedMap,
  type ExplainedQuotient,
  type ExplainOptions,
  type Explanation,
  type Formula,
} from "./methods/index.js";
