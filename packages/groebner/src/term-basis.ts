import type { Certainty } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import { monomialDivides } from "@nullstelle/polynomials/internal";
import { type Ambient } from "./ambient.js";
import { Divider } from "./divider.js";
import type { TermList } from "./term-list.js";
import { isZeroList, positionAt, sortByLeadingTerm } from "./terms.js";

/** Elements that some computation found, and how sure it is of them. */
export interface Found<T> {
  readonly elements: readonly TermList<T>[];
  readonly certainty: Certainty;
}

/** A reduced Gröbner basis, monic and increasing, with the ambient whose ordering it is for. */
export interface OrderedBasis<T> extends Found<T> {
  readonly ambient: Ambient<T>;
  /** A basis of the same span for another ordering, if one was found on the way. */
  readonly via?: OrderedBasis<T>;
}

/** Selects the elements of a basis by their leading terms. */
export type TermFilter = (monomial: Monomial, position: number) => boolean;

export function filterByLeadingTerm<T>(
  lists: readonly TermList<T>[],
  keep: TermFilter | undefined,
): readonly TermList<T>[] {
  return keep ? lists.filter((list) => keep(list.monomials[0], positionAt(list, 0))) : lists;
}

/** Drops zeros, and every element whose leading term is a multiple of another's; increasing. */
function minimalElements<T>(ambient: Ambient<T>, lists: readonly TermList<T>[]): TermList<T>[] {
  const leads = new Map<number, Monomial[]>();
  const nonZero = lists.filter((list) => !isZeroList(list));
  return sortByLeadingTerm(ambient, nonZero).filter((list) => {
    checkDeadline();
    const lead = list.monomials[0];
    const kept = leads.get(positionAt(list, 0)) ?? [];
    if (kept.some((other) => monomialDivides(other, lead))) return false;
    kept.push(lead);
    leads.set(positionAt(list, 0), kept);
    return true;
  });
}

export function tailOf<T>({ coefficients, monomials, positions }: TermList<T>): TermList<T> {
  return {
    coefficients: coefficients.slice(1),
    monomials: monomials.slice(1),
    positions: positions?.slice(1),
  };
}

/** The reduced basis that belongs to a monic Gröbner basis. */
export function interreduce<T>(ambient: Ambient<T>, basis: readonly TermList<T>[]): TermList<T>[] {
  const minimal = minimalElements(ambient, basis);
  const tails = new Divider(ambient, minimal).remainders(minimal.map(tailOf));
  return minimal.map((list, k) => ({
    coefficients: [list.coefficients[0], ...tails[k].coefficients],
    monomials: [list.monomials[0], ...tails[k].monomials],
    positions: list.positions && [list.positions[0], ...(tails[k].positions ?? [])],
  }));
}
