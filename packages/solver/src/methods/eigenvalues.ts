import type { Orbit } from "@nullstelle/algebras";
import {
  localFactors,
  orbitOfFactor,
  withRelations,
  type Algebra,
} from "@nullstelle/algebras/internal";
import { jointCertainty, reportProgress } from "@nullstelle/core/internal";
import { factor } from "@nullstelle/factor";
import { univariate } from "@nullstelle/fields";
import type { Description } from "./outcome.js";

/** A joint generalized eigenspace, as an algebra, with the eigenfactor of each variable so far. */
interface Combination<T> {
  readonly space: Algebra<T>;
  readonly eigenfactors: readonly (readonly T[])[];
}

/** Extends a combination by each eigenfactor that `variable` has on its space. */
function extend<T>({ space, eigenfactors }: Combination<T>, variable: number): Combination<T>[] {
  const { field } = space;
  const x = space.ring.variable(variable);
  const { factors } = factor(field, space.minimalPolynomial(x));
  return factors.map(({ factor, multiplicity }) => ({
    space:
      factors.length === 1
        ? space
        : withRelations(space, [
            space.substitute(univariate.power(field, factor, multiplicity), x),
          ]),
    eigenfactors: [factor, ...eigenfactors],
  }));
}

/**
 * The eigenvalue method. The i-th coordinates of the solutions are the eigenvalues of the matrix of
 * x_i. Eigenvalues of different variables belong together if their generalized eigenspaces meet,
 * and the dimension in which they meet is the multiplicity.
 *
 * Irrational eigenvalues are handled as the roots of their irreducible polynomials. Which of these
 * conjugates belong together is settled on the joint eigenspace, by writing each matrix as a
 * polynomial in one of them, or in a combination.
 */
export function solveByEigenvalues<T>(algebra: Algebra<T>): Description<T> {
  const { field } = algebra;
  const count = algebra.ring.variables.length;
  let combinations: Combination<T>[] = [{ space: algebra, eigenfactors: [] }];
  for (let variable = count - 1; variable >= 0; variable--) {
    reportProgress("Combining eigenvalues", count - 1 - variable, count);
    combinations = combinations.flatMap((combination) => extend(combination, variable));
  }
  const used = combinations.map(({ space }) => space);
  const orbits = combinations.flatMap(({ space, eigenfactors }): Orbit<T>[] => {
    if (eigenfactors.every((eigenfactor) => eigenfactor.length === 2)) {
      const coordinates = eigenfactors.map(([c]) => univariate.normalize(field, [field.negate(c)]));
      return [{ modulus: [field.zero, field.one], coordinates, multiplicity: space.dimension }];
    }
    return localFactors(space).map((local) => {
      used.push(local.prime);
      return orbitOfFactor(local);
    });
  });
  return { orbits, certainty: jointCertainty(used) };
}
