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
