export { characteristicPolynomialOverRing, determinantOverRing } from "./division-free.js";
export {
  bigKernel,
  characteristicPolynomial,
  evaluateAtMatrix,
  isNonDerogatory,
  minimalPolynomial,
  smallImage,
} from "./endomorphism.js";
export { integerKernel } from "./lattices/kernel.js";
export { reduceLattice } from "./lattices/reduction.js";
export { identityMatrix, matrix, zeroMatrix, type Matrix } from "./matrix.js";
export { image, kernel, restrict, span, type Subspace } from "./subspace.js";
export {
  determinant,
  echelonForm,
  inverse,
  rank,
  solveLinear,
  solveMatrix,
  type EchelonForm,
} from "./systems.js";
