import { checkDeadline } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { TermList } from "../term-list.js";
import type { Engine } from "./engine.js";
import { NO_LEAD, tailLength, type Stored, type Support } from "./stored.js";

interface SupportTerms {
  readonly monomials: readonly Monomial[];
  readonly positions: readonly number[] | undefined;
}

/** A polynomial copied out of its engine, at 4 bytes a term. */
export interface Detached {
  readonly lead: SupportTerms | undefined;
  readonly support: SupportTerms;
  /** The coefficients of the last terms of the support, in [0, p). */
  readonly tail: Int32Array;
}

/**
 * Copies polynomials out of the engine, so that its memory can go before the four times larger
 * term lists are made. Equal monomials come out as the same array.
 */
export function detach(engine: Engine, polynomials: readonly Stored[]): Detached[] {
  const { workspace, prime } = engine;
  const known = new Map<number, Monomial>();
  const supports = new Map<Support, SupportTerms>();
  function termsOf(indices: readonly number[]): SupportTerms {
    const monomials = indices.map((index) => {
      let monomial = known.get(index);
      if (monomial === undefined) known.set(index, (monomial = engine.exponents(index)));
      return monomial;
    });
    return {
      monomials,
      positions:
        engine.space.rank === undefined
          ? undefined
          : indices.map((index) => engine.position(index)),
    };
  }
  return polynomials.map((polynomial) => {
    checkDeadline();
    const { lead, support, values } = polynomial;
    const terms =
      supports.get(support) ??
      termsOf(Array.from(workspace.view(support.monomials, support.length)));
    supports.set(support, terms);
    return {
      lead: lead === NO_LEAD ? undefined : termsOf([lead]),
      support: terms,
      tail: workspace.readResidues(prime, values, tailLength(polynomial)),
    };
  });
}

export function toTermList(
  { lead, support, tail }: Detached,
  { withZeros = false } = {},
): TermList<number> {
  checkDeadline();
  const start = support.monomials.length - tail.length;
  let at = lead === undefined ? 0 : 1;
  let length = at;
  for (let k = 0; k < tail.length; k++) if (withZeros || tail[k] !== 0) length++;
  const coefficients = new Array<number>(length);
  const monomials = new Array<Monomial>(length);
  const positions = support.positions && [...(lead?.positions ?? [])];
  if (lead !== undefined) [coefficients[0], monomials[0]] = [1, lead.monomials[0]];
  for (let k = 0; k < tail.length; k++) {
    if (tail[k] === 0 && !withZeros) continue;
    if (support.positions) positions?.push(support.positions[start + k]);
    coefficients[at] = tail[k];
    monomials[at++] = support.monomials[start + k];
  }
  return positions ? { coefficients, monomials, positions } : { coefficients, monomials };
}
