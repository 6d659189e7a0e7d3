import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import { lex } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing, Term } from "@nullstelle/polynomials";
import { requireSameCoefficients, ringOf } from "@nullstelle/polynomials/internal";

/** The sum of all products of `degree` distinct variables; 1 for the degree 0. */
export function elementarySymmetric<T>(ring: PolynomialRing<T>, degree: number): Polynomial<T> {
  if (!Number.isSafeInteger(degree) || degree < 0) {
    throw new NullstelleError(
      "invalid-argument",
      `A degree must be an integer ≥ 0, not ${degree}.`,
    );
  }
  const count = ring.variables.length;
  if (degree > count) return ring.zero;
  let size = 1n;
  for (let k = 0; k < degree; k++) size = (size * BigInt(count - k)) / BigInt(k + 1);
  enforceLimit("expansion", size, "The number of terms of the elementary symmetric polynomial");
  // After the variables up to `index`, sums[k] is e_k of them, for every k that can still reach `degree`.
  const sums = Array.from({ length: degree + 1 }, (_, k) => (k === 0 ? ring.one : ring.zero));
  for (let index = 0; index < count; index++) {
    checkDeadline();
    for (let k = Math.min(index + 1, degree); k > Math.max(degree - (count - index), 0); k--) {
      sums[k] = sums[k].add(sums[k - 1].multiply(ring.variable(index)));
    }
  }
  return sums[degree];
}

/** Whether no permutation of the variables changes `f`. A swap and a rotation generate them all. */
export function isSymmetric<T>(f: Polynomial<T>): boolean {
  const ring = ringOf(f);
  if (ring.variables.length < 2) return true;
  return f.terms().every(({ coefficient, monomial: [first, second, ...rest] }) =>
    [
      [second, first, ...rest],
      [second, ...rest, first],
    ].every((image) => ring.field.equals(f.coefficient(image), coefficient)),
  );
}

/**
 * Writes `f` in the elementary symmetric polynomials e_1, ..., e_n, which the n variables of `target`
 * stand for; `undefined` if it is not symmetric. Gauss's method: one product of them after the other
 * removes the lexicographically largest term.
 */
export function inElementarySymmetric<T>(
  target: PolynomialRing<T>,
  f: Polynomial<T>,
): Polynomial<T> | undefined {
  const ring = ringOf(f).withOrdering(lex);
  requireSameCoefficients(target, ring);
  if (target.variables.length !== ring.variables.length) {
    throw new NullstelleError(
      "invalid-argument",
      `${target.name} must have as many variables as ${ring.name}.`,
    );
  }
  if (!isSymmetric(f)) return undefined;
  const powers = new Map<string, Polynomial<T>>();
  const powerOf = (degree: number, exponent: number): Polynomial<T> => {
    const key = `${degree} ${exponent}`;
    const power = powers.get(key) ?? elementarySymmetric(ring, degree).power(exponent);
    powers.set(key, power);
    return power;
  };
  const terms: Term<T>[] = [];
  for (let rest = ring.convert(f); !rest.isZero();) {
    checkDeadline();
    const { leadingCoefficient: coefficient, leadingMonomial: leading } = rest;
    const monomial = leading.map((exponent, k) => exponent - (leading[k + 1] ?? 0));
    terms.push({ coefficient, monomial });
    rest = rest.subtract(
      monomial.reduce(
        (product, exponent, k) =>
          exponent === 0 ? product : product.multiply(powerOf(k + 1, exponent)),
        ring.constant(coefficient),
      ),
    );
  }
  return target.fromTerms(terms);
}
