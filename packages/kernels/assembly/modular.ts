// The module for work modulo primes below 2^31. It keeps no state of its own, so several threads
// can run it on one memory. src/modular-exports.ts declares the same functions for TypeScript.
export {
  eliminate,
  findLiveColumns,
  gatherColumns,
  pack,
  packRows,
  subtractFromRow,
  subtractPacked,
  subtractProduct,
} from "./modular/dense";
// findProducts is exported to keep it a call of its own, whose loop then fits the registers.
export {
  findProducts,
  intern,
  internExponents,
  internProduct,
  internProducts,
  internQuotient,
  rehash,
  sortMonomials,
} from "./modular/monomials";
export { findDivisor, indexLeads } from "./modular/divisors";
export { addLead, dropChainedPairs, makePairs } from "./modular/pairs";
// applyPanel is exported to keep it a call of its own: engines optimise only between calls.
export {
  applyPanel,
  applyPanels,
  loadRandom,
  loadRows,
  storeRows,
  transposePanel,
} from "./modular/panels";
export {
  addMultiple,
  balanceRow,
  compress,
  gather,
  invert,
  multiply,
  spread,
} from "./modular/rows";
export { reduceRow } from "./modular/sparse";
