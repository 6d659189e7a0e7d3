import { quotientAlgebra, type QuotientAlgebra } from "@nullstelle/algebras";
import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import type { GroebnerBasis, Ideal } from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import { lex } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial } from "@nullstelle/polynomials";
import { listedGroup, type PermutationGroup } from "./groups/group.js";
import { identity, type Permutation } from "./groups/permutations.js";
import { monicInput } from "./input.js";

/** The options of {@link splittingAlgebra}. */
export interface SplittingAlgebraOptions extends RunOptions {
  /** One name for each root; `x1`, …, `xn` by default. */
  readonly variables?: readonly string[];
}

function enforceFactorial(n: number, what: string): void {
  let factorial = 1n;
  for (let i = 2; i <= n; i++) {
    factorial *= BigInt(i);
    enforceLimit("solutions", factorial, i < n ? `A lower bound on ${what.toLowerCase()}` : what);
  }
}

/**
 * The universal algebra in which f, of degree n, is a constant times (t - x_1) ⋯ (t - x_n). It has
 * the dimension n!, and for a separable f it is a product of copies of the splitting field.
 *
 * Its lex basis is written down: f(x_n), then the quotient of f by t - x_n at x_(n-1), and so on.
 *
 * @see Cox, Solving equations via algebras, section 5.1.
 */
export function splittingAlgebra<T>(
  field: Field<T>,
  f: readonly T[],
  options: SplittingAlgebraOptions = {},
): QuotientAlgebra<T> {
  return withRun(options, () => {
    const polynomial = monicInput(field, f);
    const degree = polynomial.length - 1;
    enforceFactorial(degree, "The dimension of the splitting algebra");
    const { variables = identity(degree).map((i) => `x${i + 1}`) } = options;
    if (variables.length !== degree) {
      throw new NullstelleError(
        "invalid-argument",
        `The ${degree} roots need ${degree} variables, not ${variables.length}.`,
      );
    }
    const ring = polynomialRing(field, variables, lex);
    const basis: Polynomial<T>[] = [];
    let rest = polynomial.map((c) => ring.constant(c));
    for (const variable of variables.toReversed()) {
      // Horner's rule leaves the value in front, and the quotient behind it.
      for (let i = rest.length - 2; i >= 0; i--)
        rest[i] = rest[i].add(rest[i + 1].multiply(ring.variable(variable)));
      basis.push(rest[0]);
      rest = rest.slice(1);
    }
    return quotientAlgebra(idealOfBasis(ring, basis, "proved"));
  });
}

/**
 * The permutations of the variables that map an ideal to itself. For a maximal ideal of a splitting
 * algebra this is the Galois group. Cost: up to n! normal forms for each element of the basis.
 *
 * @see Cox, Solving equations via algebras, proposition 5.2.5.
 */
export function idealStabilizer<T>(
  ideal: Ideal<T> | GroebnerBasis<T>,
  options: RunOptions = {},
): PermutationGroup {
  return withRun(options, () => {
    const { ring } = ideal;
    const degree = ring.variables.length;
    enforceFactorial(degree, "The number of permutations");
    const basis = "generators" in ideal ? ideal.basis() : ideal;
    // The last variables are placed first, as a lex basis has elements in those alone.
    let partial: Permutation[] = [[]];
    for (let first = degree - 1; first >= 0; first--) {
      const due = basis.polynomials.filter((g) => g.usedVariables()[0] === first);
      partial = partial
        .flatMap((tail) =>
          identity(degree).flatMap((image) => (tail.includes(image) ? [] : [[image, ...tail]])),
        )
        .filter((tail) => {
          checkDeadline();
          const images = identity(degree).map((i) =>
            i < first ? ring.zero : ring.variable(tail[i - first]),
          );
          return due.every((g) => basis.contains(g.substitute(images)));
        });
    }
    return listedGroup(partial);
  });
}
