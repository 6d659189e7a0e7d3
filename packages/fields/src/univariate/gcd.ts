import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { power, type Field } from "../ring.js";
import { traitsOf } from "../traits.js";
import { monic, multiply, requireNormalized, scale, subtract } from "./arithmetic.js";
import { divideExactly, divideWithRemainder, remainder } from "./division.js";

/** Euclid's algorithm. Over infinite fields, monic remainders keep the coefficients short. */
export function euclideanGcd<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] {
  let [a, b] = [f, g];
  while (b.length > 0) {
    checkDeadline();
    if (field.size === undefined) b = monic(field, b);
    [a, b] = [b, remainder(field, a, b)];
  }
  return monic(field, a);
}

/** The monic gcd; zero if both are zero. Over QQ and number fields it is modular, and proved. */
export function gcd<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] {
  requireNormalized(field, f);
  requireNormalized(field, g);
  if (f.length === 0 || g.length === 0) return monic(field, f.length === 0 ? g : f);
  if (f.length === 1 || g.length === 1) return [field.one];
  return traitsOf(field)?.gcd?.(f, g) ?? euclideanGcd(field, f, g);
}

/** The monic least common multiple; zero if either is zero. */
export function lcm<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] {
  if (f.length === 0 || g.length === 0) return [];
  return monic(field, multiply(field, f, divideExactly(field, g, gcd(field, f, g))));
}

/** The monic gcd, and the `cofactor` of least degree with cofactor·f ≡ gcd modulo `g`. */
export function gcdWithCofactor<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
): { gcd: T[]; cofactor: T[] } {
  requireNormalized(field, f);
  requireNormalized(field, g);
  let previous = { gcd: [...f], cofactor: [field.one] };
  let current = { gcd: [...g], cofactor: [] as T[] };
  function normalized(row: typeof current): typeof current {
    const inverse = field.inverse(row.gcd[row.gcd.length - 1]);
    return { gcd: scale(field, row.gcd, inverse), cofactor: scale(field, row.cofactor, inverse) };
  }
  while (current.gcd.length > 0) {
    checkDeadline();
    if (field.size === undefined) current = normalized(current);
    if (current.gcd.length === 1) return normalized(current);
    const division = divideWithRemainder(field, previous.gcd, current.gcd);
    const multiple = multiply(field, division.quotient, current.cofactor);
    const cofactor = subtract(field, previous.cofactor, multiple);
    [previous, current] = [current, { gcd: division.remainder, cofactor }];
  }
  return previous.gcd.length === 0 ? { gcd: [], cofactor: [] } : normalized(previous);
}

/** The monic `gcd` with the cofactors of least degree for which s·f + t·g = gcd. */
export function extendedGcd<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
): { gcd: T[]; s: T[]; t: T[] } {
  const { gcd, cofactor: s } = gcdWithCofactor(field, f, g);
  if (g.length === 0) return { gcd, s, t: [] };
  return { gcd, s, t: divideExactly(field, subtract(field, gcd, multiply(field, s, f)), g) };
}

/** The inverse of `f` modulo `modulus`. Throws `division-by-zero` if they have a common factor. */
export function inverseModulo<T>(field: Field<T>, f: readonly T[], modulus: readonly T[]): T[] {
  const { gcd, cofactor } = gcdWithCofactor(field, remainder(field, f, modulus), modulus);
  if (gcd.length === 1) return cofactor;
  throw new NullstelleError(
    "division-by-zero",
    `The polynomial has no inverse: it shares a factor of degree ${gcd.length - 1} with the modulus.`,
  );
}

/** The determinant of the Sylvester matrix, by Euclid's algorithm; zero if `f` or `g` is. */
export function resultant<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T {
  requireNormalized(field, f);
  requireNormalized(field, g);
  let [a, b, result] = [f, g, field.one];
  while (a.length > 0 && b.length > 0) {
    checkDeadline();
    result = field.multiply(result, power(field, b[b.length - 1], a.length - 1));
    if (b.length === 1) return result;
    if (a.length % 2 === 0 && b.length % 2 === 0) result = field.negate(result);
    b = monic(field, b);
    [a, b] = [b, remainder(field, a, b)];
  }
  return field.zero;
}
