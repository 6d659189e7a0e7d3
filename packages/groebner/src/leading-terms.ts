import type { Monomial } from "@nullstelle/orderings";
import { monomialIdeal, type MonomialIdeal } from "@nullstelle/polynomials";
import { range, type Shape } from "./ambient.js";
import type { Term } from "./fglm/kernel.js";
import type { TermList } from "./term-list.js";
import { positionAt } from "./terms.js";

/** For each position, the ideal of the leading monomials there. */
export function leadingIdeals(shape: Shape, basis: readonly TermList<unknown>[]): MonomialIdeal[] {
  const monomials = range(shape.rank ?? 1).map((): Monomial[] => []);
  for (const list of basis) monomials[positionAt(list, 0)].push(list.monomials[0]);
  return monomials.map((leads) => monomialIdeal(shape.variableCount, leads));
}

/** The dimension of the direct sum of the quotients by these ideals; -1 if it is zero. */
export function dimensionOf(ideals: readonly MonomialIdeal[]): number {
  return ideals.reduce((most, leads) => Math.max(most, leads.dimension()), -1);
}

/** The degree of that sum, to which only the parts of top dimension add. */
export function degreeOf(ideals: readonly MonomialIdeal[]): bigint {
  const dimension = dimensionOf(ideals);
  if (dimension < 0) return 0n;
  return ideals
    .filter((leads) => leads.dimension() === dimension)
    .reduce((sum, leads) => sum + leads.degree(), 0n);
}

/** Whether the quotient has a finite dimension over the field. Cost: linear. */
export function hasFiniteQuotient(shape: Shape, basis: readonly TermList<unknown>[]): boolean {
  const bounded = range(shape.rank ?? 1).map(() => new Set<number>());
  for (const list of basis) {
    const all = range(shape.variableCount);
    const used = all.filter((variable) => list.monomials[0][variable] > 0);
    if (used.length > 1) continue;
    for (const variable of used.length === 0 ? all : used) {
      bounded[positionAt(list, 0)].add(variable);
    }
  }
  return bounded.every((variables) => variables.size === shape.variableCount);
}

/** The terms that no leading term divides, which must be finitely many. */
export function standardTerms(shape: Shape, basis: readonly TermList<unknown>[]): Term[] {
  return leadingIdeals(shape, basis).flatMap((leads, position) =>
    leads.standardMonomials().map((monomial) => ({ monomial, position })),
  );
}
