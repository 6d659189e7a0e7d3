import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, Term } from "@nullstelle/polynomials";
import { monomialDegree } from "@nullstelle/polynomials/internal";

/**
 * A homogeneous polynomial of the given degree with its first variable set to 1, which leaves the
 * monomials in the others. A coefficient may be zero.
 */
export interface Form<C> {
  readonly degree: number;
  readonly monomials: readonly Monomial[];
  readonly coefficients: readonly C[];
}

/** `f` as a polynomial in `variables`, whose coefficients are polynomials in the others. */
export function formIn<T>(f: Polynomial<T>, variables: readonly number[]): Form<Polynomial<T>> {
  const groups = new Map<string, { monomial: Monomial; terms: Term<T>[] }>();
  let degree = -1;
  for (const { coefficient, monomial: whole } of f.terms()) {
    const monomial = variables.map((variable) => whole[variable]);
    const rest = [...whole];
    for (const variable of variables) rest[variable] = 0;
    const group = groups.get(monomial.join()) ?? { monomial, terms: [] };
    group.terms.push({ coefficient, monomial: rest });
    groups.set(monomial.join(), group);
    degree = Math.max(degree, monomialDegree(monomial));
  }
  const entries = [...groups.values()];
  return {
    degree,
    monomials: entries.map(({ monomial }) => monomial),
    coefficients: entries.map(({ terms }) => f.ring.fromTerms(terms)),
  };
}

export function formOf<T>(f: Polynomial<T>): Form<T> {
  return { degree: f.degree(), monomials: f.monomials, coefficients: f.coefficients };
}

/** The terms of the highest degree, as a form in one variable less. */
export function leadingForm<C>({ degree, monomials, coefficients }: Form<C>): Form<C> {
  const isLeading = monomials.map((monomial) => monomialDegree(monomial) === degree);
  return {
    degree,
    monomials: monomials.filter((_, i) => isLeading[i]).map((monomial) => monomial.slice(1)),
    coefficients: coefficients.filter((_, i) => isLeading[i]),
  };
}

/** The resultant is homogeneous in the coefficients of each form, of this degree. */
export function resultantDegrees(forms: readonly Form<unknown>[]): number[] {
  return forms.map((_, i) =>
    forms.reduce((all, form, j) => (i === j ? all : all * form.degree), 1),
  );
}
