/** An offset in a workspace's memory, in bytes. It can pass 2^31: shift it with `>>>`. */
export type Address = number;

/** The functions of `assembly/modular.ts`, which documents them. Flags are 0 or 1. */
export type ModularKernel = Record<
  | "addLead"
  | "addMultiple"
  | "applyPanels"
  | "balanceRow"
  | "compress"
  | "dropChainedPairs"
  | "eliminate"
  | "findDivisor"
  | "findLiveColumns"
  | "gather"
  | "gatherColumns"
  | "indexLeads"
  | "intern"
  | "internExponents"
  | "internProduct"
  | "internProducts"
  | "internQuotient"
  | "invert"
  | "loadRandom"
  | "loadRows"
  | "makePairs"
  | "multiply"
  | "pack"
  | "packRows"
  | "reduceRow"
  | "rehash"
  | "sortMonomials"
  | "spread"
  | "storeRows"
  | "subtractFromRow"
  | "subtractPacked"
  | "subtractProduct"
  | "transposePanel",
  (...words: number[]) => number
>;

// These repeat assembly/modular/lanes.ts, where the accumulation bounds are derived.

/** The largest modulus of which a block holds 16 residues; of larger ones it holds 8. */
export const NARROW_LIMIT = 12_000_000;
/** The most products that are summed before a reduction. */
export const DEPTH = 248;
export const BLOCK_BYTES = 128;

export function lanesFor(prime: number): number {
  return prime > NARROW_LIMIT ? 8 : 16;
}

/** The length of a dense row with room for `length` entries: a whole number of blocks. */
export function padded(length: number): number {
  return (length + 15) & ~15;
}
