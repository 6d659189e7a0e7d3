import { checkDeadline } from "@nullstelle/core/internal";
import type { Field } from "../ring.js";
import { add, evaluate, multiply, scale, subtract, trim } from "../univariate/arithmetic.js";
import { divideExactly, divideWithRemainder } from "../univariate/division.js";
import { gcd } from "../univariate/gcd.js";
import { univariateRing } from "../univariate/ring.js";
import { countOfElements, elementAt } from "./tower.js";

/** A polynomial in x whose coefficients are polynomials in t. */
type Bivariate<T> = readonly (readonly T[])[];

function primitivePart<T>(base: Field<T>, f: Bivariate<T>): Bivariate<T> {
  let content: readonly T[] = [];
  for (const c of f.toSorted((a, b) => a.length - b.length)) {
    content = gcd(base, content, c);
    if (content.length === 1) return f;
  }
  return f.map((c) => divideExactly(base, c, content));
}

function divides<T>(base: Field<T>, g: Bivariate<T>, f: Bivariate<T>): boolean {
  const rest = [...f];
  const degree = g.length - 1;
  for (let i = f.length - g.length; i >= 0; i--) {
    checkDeadline();
    const { quotient, remainder } = divideWithRemainder(base, rest[i + degree], g[degree]);
    if (remainder.length > 0) return false;
    for (let j = 0; j < degree; j++) {
      rest[i + j] = subtract(base, rest[i + j], multiply(base, quotient, g[j]));
    }
  }
  return rest.slice(0, degree).every((c) => c.length === 0);
}

/** Brown's algorithm: interpolates gcds at values of t. Gives up if the field runs out of them. */
function gcdByInterpolation<T>(
  base: Field<T>,
  f: Bivariate<T>,
  g: Bivariate<T>,
): Bivariate<T> | undefined {
  let lead: readonly T[] | undefined;
  let known: T[][] = [];
  let vanishing = [base.one];
  for (let index = 0; index < countOfElements(base); index++) {
    checkDeadline();
    const point = elementAt(base, index);
    const [first, second] = [f, g].map((h) => h.map((c) => evaluate(base, c, point)));
    if (base.isZero(first[f.length - 1]) || base.isZero(second[g.length - 1])) continue;
    const image = gcd(base, first, second);
    if (image.length === 1) return [[base.one]];
    if (known.length > 0 && image.length > known.length) continue;
    if (image.length !== known.length) [known, vanishing] = [image.map(() => []), [base.one]];
    lead ??= gcd(base, f[f.length - 1], g[g.length - 1]);
    const errors = scale(base, image, evaluate(base, lead, point)).map((value, i) =>
      base.subtract(value, evaluate(base, known[i], point)),
    );
    if (errors.every((error) => base.isZero(error))) {
      const guess = primitivePart(base, known);
      if (divides(base, guess, g) && divides(base, guess, f)) return guess;
    }
    const step = scale(base, vanishing, base.inverse(evaluate(base, vanishing, point)));
    known = known.map((c, i) => add(base, c, scale(base, step, errors[i])));
    vanishing = multiply(base, vanishing, [base.negate(point), base.one]);
  }
  return undefined;
}

/** Euclid's algorithm on pseudo-remainders, each cut down to its primitive part. */
function gcdByRemainders<T>(base: Field<T>, f: Bivariate<T>, g: Bivariate<T>): Bivariate<T> {
  const ring = univariateRing(base);
  let [a, b] = [f, g];
  while (b.length > 0) {
    let rest = a;
    while (rest.length >= b.length) {
      checkDeadline();
      const padding = new Array<readonly T[]>(rest.length - b.length).fill([]);
      const multiple = padding.concat(scale(ring, b, rest[rest.length - 1]));
      rest = subtract(ring, scale(ring, rest, b[b.length - 1]), multiple);
    }
    [a, b] = [b, primitivePart(base, trim(ring, [...rest]))];
  }
  return a;
}

/** A gcd in K(t)[x] of two nonzero polynomials from K[t][x], with no fractions on the way. */
export function bivariateGcd<T>(base: Field<T>, f: Bivariate<T>, g: Bivariate<T>): Bivariate<T> {
  return (
    gcdByInterpolation(base, f, g) ??
    gcdByRemainders(base, primitivePart(base, f), primitivePart(base, g))
  );
}
