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
  dehomogenize,
  grading,
  homogenize,
  type Grading,
  type HomogeneousPart,
  type HomogenizationOptions,
  type Multidegree,
} from "./grading.js";
export { moduleHilbertSeries, type HilbertSeries } from "./monomial-ideals/hilbert-series.js";
export { monomialIdeal, type MonomialIdeal } from "./monomial-ideals/monomial-ideal.js";
