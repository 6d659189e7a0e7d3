import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { isNumberField, liftPolynomial } from "../extensions/modular.js";
import { towerOf } from "../extensions/tower.js";
import { power, type Field } from "../ring.js";
import { traitsOf } from "../traits.js";
import { monic, multiply, requireNormalized, scale, subtract } from "./arithmetic.js";
import { divideExactly, divideWithRemainder, remainder } from "./division.js";

/** Euclid's algorithm. Over infinite fields, monic remainders keep the coefficients short. */
function euclideanGcd<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] {
  let [a, b] = [f, g];
  while (b.length > 0) {
    checkDeadline();
    if (field.size === undefined) b = monic(field, b);
    [a, b] = [b, remainder(field, a, b)];
  }
  return monic(field, a);
}

/** Whether Euclid's algorithm on these lengths would swell enough to repay working modulo primes. */
function swells(field: Field<unknown>, first: number, second: number): boolean {
  const length = Math.min(first, second);
  return length > 2 && isNumberField(field) && length * towerOf(field).degree > 10;
}

/**
 * The gcd over a number field, after van Hoeij and Monagan: where Euclid's algorithm meets no zero
 * divisor modulo p, the degree of its result bounds that of the gcd, so trial division is a proof.
 */
function modularGcd<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] | undefined {
  const dividesBoth = (h: T[]): boolean =>
    h.length === 1 || [g, f].every((multiple) => remainder(field, multiple, h).length === 0);
  const imageGcd = <R>(ring: Field<R>, a: R[], b: R[]): R[] =>
    euclideanGcd(ring, monic(ring, a), monic(ring, b));
  return liftPolynomial(field, f, g, imageGcd, "shorter", dividesBoth);
}

/** The monic gcd; zero if both are zero. Over QQ and number fields it is modular, and proved. */
export function gcd<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] {
  requireNormalized(field, f);
  requireNormalized(field, g);
  if (f.length === 0 || g.length === 0) return monic(field, f.length === 0 ? g : f);
  if (f.length === 1 || g.length === 1) return [field.one];
  return (
    traitsOf(field)?.gcd?.(f, g) ??
    (swells(field, f.length, g.length) ? modularGcd(field, f, g) : undefined) ??
    euclideanGcd(field, f, g)
  );
}

/** The monic least common multiple; zero if either is zero. */
export function lcm<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] {
  if (f.length === 0 || g.length === 0) return [];
  return monic(field, multiply(field, f, divideExactly(field, g, gcd(field, f, g))));
}

function modularGcdWithCofactor<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
): { gcd: T[]; cofactor: T[] } | undefined {
  const common = gcd(field, f, g);
  const [unit, modulus] = [divideExactly(field, f, common), divideExactly(field, g, common)];
  if (modulus.length === 1) return { gcd: common, cofactor: [] };
  function imageInverse<R>(ring: Field<R>, a: R[], b: R[]): R[] | undefined {
    const image = gcdWithCofactor(ring, a, b);
    return image.gcd.length === 1 ? image.cofactor : undefined;
  }
  const cofactor = liftPolynomial(field, unit, modulus, imageInverse, "longer", (guess) => {
    const error = subtract(field, multiply(field, guess, unit), [field.one]);
    return remainder(field, error, modulus).length === 0;
  });
  return cofactor && { gcd: common, cofactor };
}

/** The monic gcd, and the `cofactor` of least degree with cofactor·f ≡ gcd modulo `g`. */
export function gcdWithCofactor<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
): { gcd: T[]; cofactor: T[] } {
  requireNormalized(field, f);
  requireNormalized(field, g);
  const inverse = f.length > 0 && f.length < g.length && traitsOf(field)?.invert?.(f, g);
  if (inverse) return { gcd: [field.one], cofactor: inverse };
  const lifted = swells(field, f.length, g.length) && modularGcdWithCofactor(field, f, g);
  if (lifted) return lifted;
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

/** The determinant of the Sylvester matrix; zero if `f` or `g` is. */
export function resultant<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T {
  requireNormalized(field, f);
  requireNormalized(field, g);
  const fast = f.length > 0 && g.length > 0 ? traitsOf(field)?.resultant?.(f, g) : undefined;
  if (fast !== undefined) return fast;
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
