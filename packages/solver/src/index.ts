export {
  toJson,
  type CoordinateJson,
  type OrbitJson,
  type ParametrizationJson,
  type SolutionJson,
  type SolveJson,
} from "./json.js";
export type {
  Condition,
  PolynomialSystem,
  SolveAsyncOptions,
  SolveInput,
  SolveMethod,
  SolveOptions,
} from "./options.js";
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
  Orbit,
  Parametrization,
  ResultBase,
  SolveResult,
} from "./results.js";
