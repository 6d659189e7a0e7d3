export { Arena } from "./arena.js";
export { Echelon } from "./echelon.js";
export { multiplyMatrices, reducedEchelonForm } from "./matrices.js";
export {
  BLOCK_BYTES,
  DEPTH,
  lanesFor,
  NARROW_LIMIT,
  padded,
  type Address,
} from "./modular-exports.js";
export {
  dividePolynomials,
  multiplyPolynomials,
  partialEuclid,
  polynomialGcd,
} from "./polynomials.js";
export { subtractProduct, type Rows } from "./product.js";
export { withWorkspace, Workspace } from "./workspace.js";
export { serveCrew, type Call } from "./crew.js";
export {
  LIMB_BITS,
  limbsNeeded,
  limbTable,
  MOST_MULTIPLIER_LIMBS,
  multiplierOf,
  runRecurrence,
  type FixedPoint,
  type LimbTable,
  type Multiplier,
} from "./recurrence.js";
export { solveSecular } from "./secular.js";
export { PolynomialModulus } from "./polynomial-modulus.js";
