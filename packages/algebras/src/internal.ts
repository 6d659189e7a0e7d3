export { localFactors, trialPolynomials } from "./decomposition/splitting.js";
export { algebraOf, fromLinearForm, type Algebra } from "./quotient/algebra.js";
export { withRelations } from "./quotient/extend.js";
export { MultiplicationMaps } from "./quotient/maps.js";
export { toSparse } from "./quotient/operator.js";
export { linearForms } from "./representation/candidates.js";
export {
  canonicalOrbits,
  orbitOfFactor,
  orbitsOfRepresentation,
  representationOfOrbits,
} from "./representation/orbits.js";
export { coordinatesModulo, residueRing } from "./representation/residues.js";
export { tracesSuffice } from "./representation/traces.js";
export { representationOfMaps } from "./representation/univariate.js";
export * from "./modular/index.js";
export { wordRepresentation } from "./decomposition/radical.js";
