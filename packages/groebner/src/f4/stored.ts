import type { Address } from "@nullstelle/kernels/internal";

/**
 * A decreasing list of monomials. The rows that one matrix yields mostly have the same terms, so
 * they share a support: each multiple of it is looked up once, and a row stores coefficients only.
 */
export interface Support {
  readonly monomials: Address;
  readonly length: number;
  shared: boolean;
}

export const NO_LEAD = -1;

/** A polynomial in a workspace: a leading monomial with coefficient 1, if any, plus a tail. */
export interface Stored {
  readonly lead: number;
  readonly support: Support;
  /** The tail has one balanced residue, perhaps zero, for each monomial of the support from here. */
  readonly start: number;
  readonly values: Address;
}

export function tailLength({ support, start }: Stored): number {
  return support.length - start;
}

/** A stored polynomial times a monomial. */
export interface Multiple {
  readonly multiplier: number;
  readonly polynomial: Stored;
}
