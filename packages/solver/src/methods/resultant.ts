import { solutionOrbits } from "@nullstelle/algebras";
import {
  MultiplicationMaps,
  representationOfMaps,
  toSparse,
  tracesSuffice,
} from "@nullstelle/algebras/internal";
import { idealOfBasis, kernelBasis } from "@nullstelle/groebner/internal";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { macaulayAlgebra } from "@nullstelle/resultants";
import type { Description } from "./outcome.js";

/**
 * The resultant method, for n equations in n unknowns without solutions at infinity; anything else
 * is `method-failed`. Macaulay's matrix gives matrices M_i with no Gröbner basis, and the
 * determinant of u_0 + u_1 M_1 + ... + u_n M_n is the u-resultant, with one linear factor for each
 * solution. Along a line in the space of the u it is the polynomial of a representation, and its
 * derivatives, which are traces, are the numerators.
 *
 * `undefined` stands for no solution.
 */
export function solveByResultant<T>(
  ring: PolynomialRing<T>,
  equations: readonly Polynomial<T>[],
): Description<T> | undefined {
  const { field, variables } = ring;
  const { monomials, matrices } = macaulayAlgebra(ring, equations);
  if (monomials.length === 0) return undefined;
  const maps = new MultiplicationMaps(field, variables.length, monomials, (i, j) =>
    toSparse(field, matrices[i].column(j)),
  );
  const representation = tracesSuffice(field, monomials.length)
    ? representationOfMaps(maps)
    : undefined;
  if (representation !== undefined) return { representation, certainty: "proved" };
  // Over a small field no line may do. The relations among the matrices then define the algebra.
  const relations = kernelBasis(ring, maps.one(), (vector, i) => maps.byVariable(i).apply(vector));
  const orbits = solutionOrbits(idealOfBasis(ring, relations.polynomials, "proved"));
  return { orbits, certainty: "proved" };
}
