export { galoisGroup, splittingField } from "./galois.js";
export type { PermutationGroup } from "./groups/group.js";
export { formatPermutation, type Permutation } from "./groups/permutations.js";
export {
  idealStabilizer,
  splittingAlgebra,
  type SplittingAlgebraOptions,
} from "./splitting-algebra.js";
export type { GaloisGroup, SplittingField } from "./types.js";
