export { fromDense, toDense } from "./dense.js";
export { divide, exactQuotient, type Division } from "./divide.js";
export { freeModule } from "./free-module.js";
export { polynomialRing } from "./ring.js";
export { sameRing } from "./same-ring.js";
export type {
  FreeModule,
  ModuleTerm,
  Polynomial,
  PolynomialRing,
  Term,
  VariableReference,
  Vector,
} from "./types.js";
export {
  grading,
  type Grading,
  type HomogeneousPart,
  type MultigradingOptions,
  type Multidegree,
} from "./grading.js";
export { dehomogenize, homogenize } from "./homogenization.js";
export type { HilbertSeries } from "./monomial-ideals/hilbert-series.js";
export { monomialIdeal, type MonomialIdeal } from "./monomial-ideals/monomial-ideal.js";
