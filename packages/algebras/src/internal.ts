export { localFactors, trialPolynomials, type LocalFactor } from "./decomposition/splitting.js";
export { algebraOf, fromLinearForm, type Algebra } from "./quotient/algebra.js";
export { jointCertainty, withRelations } from "./quotient/extend.js";
export { MultiplicationMaps } from "./quotient/maps.js";
export { linearForms } from "./representation/candidates.js";
export {
  canonicalOrbits,
  coordinatesModulo,
  orbitOfFactor,
  orbitsOfRepresentation,
  representationOfOrbits,
  residueRing,
} from "./representation/orbits.js";
export { tracesSuffice } from "./representation/traces.js";
export { representationOfMaps } from "./representation/univariate.js";
