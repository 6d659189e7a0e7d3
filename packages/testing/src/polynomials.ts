import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import fc from "fast-check";
import { elementsOf } from "./field-laws.js";

/** Polynomials of at most so many terms, with no exponent above `exponent`. */
export function polynomialsOf<T>(
  ring: PolynomialRing<T>,
  { terms = 6, exponent = 3 } = {},
): fc.Arbitrary<Polynomial<T>> {
  const count = ring.variables.length;
  const term = fc.record({
    coefficient: elementsOf(ring.field),
    monomial: fc.array(fc.nat(exponent), { minLength: count, maxLength: count }),
  });
  return fc.array(term, { maxLength: terms }).map((list) => ring.fromTerms(list));
}
