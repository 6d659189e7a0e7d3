import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import fc from "fast-check";

/** Two equations in x and y with no zero at infinity, built from small factors so that zeros repeat. */
export function squareSystems<T>(ring: PolynomialRing<T>): fc.Arbitrary<Polynomial<T>[]> {
  const c = fc.integer({ min: -1, max: 2 });
  const factor = (v: string, w: string): fc.Arbitrary<string> =>
    fc.oneof(
      c.map((a) => `(${v} + (${a}))`),
      fc.tuple(c, c, c).map(([a, b, d]) => `(${v}^2 + (${a})*${v} + (${b})*${w} + (${d}))`),
    );
  const equation = (v: string, w: string): fc.Arbitrary<string> =>
    fc.oneof(
      factor(v, w),
      factor(v, w).map((f) => `${f}^2`),
      fc.tuple(factor(v, w), factor(v, w)).map((pair) => pair.join("*")),
    );
  return fc
    .tuple(equation("x", "y"), equation("y", "x"))
    .map((pair) => pair.map((text) => ring.parse(text)));
}
