import { reportProgress } from "@nullstelle/core/internal";
import { factor } from "@nullstelle/factor";
import { univariate } from "@nullstelle/fields";
import type { Polynomial } from "@nullstelle/polynomials";
import { fromLinearForm, type Algebra } from "../quotient/algebra.js";
import { withRelations } from "../quotient/extend.js";
import { trialElements } from "../representation/candidates.js";
import { radicalAlgebra } from "./seidenberg.js";

/** One of the local algebras of which a finite algebra is the product. */
export interface LocalFactor<T> {
  readonly primary: Algebra<T>;
  /** The residue field. */
  readonly prime: Algebra<T>;
  /** An element whose powers span the residue field. */
  readonly generator: Polynomial<T>;
}

/** Elements to try on an algebra: the variables, linear forms, and over finite fields all others. */
export function trialPolynomials<T>(algebra: Algebra<T>): Generator<Polynomial<T>> {
  const { field, ring } = algebra;
  return trialElements(field, ring.variables.length, algebra, (form) => fromLinearForm(ring, form));
}

/**
 * Tries elements until one has two eigenfactors, and returns its generalized eigenspaces as
 * algebras; or until one proves the algebra local, by generating a field in the radical.
 */
function split<T>(algebra: Algebra<T>): Algebra<T>[] | LocalFactor<T> {
  const { field, ring } = algebra;
  const trials = trialPolynomials(algebra);
  let reduced: Algebra<T> | undefined;
  for (let count = 1; ; count++) {
    const generator: Polynomial<T> = trials.next().value;
    const { factors } = factor(field, algebra.minimalPolynomial(generator));
    if (factors.length > 1) {
      return factors.map(({ factor, multiplicity }) => {
        const power = univariate.power(field, factor, multiplicity);
        return withRelations(algebra, [algebra.substitute(power, generator)]);
      });
    }
    const degree = factors[0].factor.length - 1;
    if (degree === algebra.dimension) return { primary: algebra, prime: algebra, generator };
    if (count >= ring.variables.length) reduced ??= radicalAlgebra(algebra);
    if (degree === reduced?.dimension) return { primary: algebra, prime: reduced, generator };
  }
}

/**
 * The local factors, over any field whose polynomials can be factored. No element has to separate
 * all solutions at once, so the smallest fields are no obstacle.
 */
export function localFactors<T>(algebra: Algebra<T>): LocalFactor<T>[] {
  const factors: LocalFactor<T>[] = [];
  const pending = algebra.dimension === 0 ? [] : [algebra];
  let done = 0;
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    reportProgress("Splitting the algebra", done, algebra.dimension);
    const result = split(next);
    if (Array.isArray(result)) for (const part of result) pending.push(part);
    else {
      factors.push(result);
      done += next.dimension;
    }
  }
  return factors;
}
