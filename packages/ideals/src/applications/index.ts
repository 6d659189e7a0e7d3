export { allReducedBases, type WeightedBasis } from "./groebner-fan.js";
export {
  integerProgram,
  type IntegerProgram,
  type IntegerProgramResult,
} from "./integer-program.js";
export { invariantRing, type InvariantRing } from "./invariants.js";
export { newtonPolytope, type NewtonPolytope } from "./newton-polytope.js";
export { elementarySymmetric, inElementarySymmetric, isSymmetric } from "./symmetric.js";
export { toricIdeal, type IntegerMatrix } from "./toric.js";
