export {
  idempotents,
  isRadical,
  maximalIdeals,
  primaryDecomposition,
  radical,
  type PrimaryComponent,
} from "./decomposition/index.js";
export type { DifferentialConditions, PointCondition } from "./duality/conditions.js";
export { dualSpace, operatorRing, type OperatorOptions } from "./duality/dual-space.js";
export { localStructure, multiplicityAt, type LocalStructure } from "./duality/local-structure.js";
export {
  idealOfFunctionals,
  interpolate,
  separators,
  vanishingIdeal,
  type Functional,
} from "./duality/vanishing.js";
export { hasFinitelyManySolutions, quotientAlgebra } from "./quotient/algebra.js";
export {
  eliminant,
  realSolutionCount,
  separatesSolutions,
  solutionCount,
  traceForm,
  type RealCountOptions,
} from "./quotient/counting.js";
export type { MatrixOptions, QuotientAlgebra, ZeroDimensional } from "./quotient/types.js";
export { solutionOrbits } from "./representation/orbits.js";
export { singleVariableRepresentation } from "./representation/shape.js";
export type {
  Orbit,
  SingleVariableRepresentation,
  UnivariateRepresentation,
} from "./representation/types.js";
export {
  univariateRepresentation,
  type RepresentationOptions,
} from "./representation/univariate.js";
export * from "./endomorphisms/index.js";
export * from "./families/index.js";
