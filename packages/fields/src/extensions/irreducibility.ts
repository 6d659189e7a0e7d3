import { checkDeadline, seededRandom } from "@nullstelle/core/internal";
import { rational, type Rational } from "../fractions/arithmetic.js";
import { integerSquareRoot } from "../integers/basic.js";
import { isRationals, QQ } from "../rationals.js";
import { randomElement, type Field } from "../ring.js";
import { add, derivative, subtract, trim } from "../univariate/arithmetic.js";
import { powerModulo } from "../univariate/division.js";
import { gcd } from "../univariate/gcd.js";

// The searches here ignore the run's seed: a field's name must not depend on it.

/**
 * Ben-Or's test over a field of `size` elements: the product of the irreducible factors of least
 * `degree` of a monic `f`, unless `f` is irreducible.
 */
function smallestFactors<T>(
  field: Field<T>,
  size: bigint,
  f: readonly T[],
): { product: T[]; degree: number } | undefined {
  const x = [field.zero, field.one];
  let frobenius = x;
  for (let degree = 1; 2 * degree < f.length; degree++) {
    frobenius = powerModulo(field, frobenius, size, f);
    const product = gcd(field, f, subtract(field, frobenius, x));
    if (product.length > 1) return { product, degree };
  }
  return undefined;
}

/** A proper factor of a product of several distinct irreducibles over fields of `size` elements. */
function splitOnce<T>(field: Field<T>, size: bigint, f: readonly T[]): T[] {
  const source = seededRandom(0, "modulus");
  for (;;) {
    let element = trim(
      field,
      f.slice(1).map(() => randomElement(field, source)),
    );
    let test = element;
    if (size % 2n === 1n) {
      test = subtract(field, powerModulo(field, element, size >> 1n, f), [field.one]);
    }
    for (let rest = size; rest % 4n === 0n; rest /= 2n) {
      element = powerModulo(field, element, 2, f);
      test = add(field, test, element);
    }
    const factor = gcd(field, f, test);
    if (factor.length > 1 && factor.length < f.length) return factor;
  }
}

function factorOfQuadratic([c, b]: readonly Rational[]): Rational[] | undefined {
  const half = QQ.divide(b, rational(2));
  const { numerator, denominator } = QQ.subtract(QQ.multiply(half, half), c);
  if (numerator < 0n) return undefined;
  const root = integerSquareRoot(numerator * denominator);
  if (root * root !== numerator * denominator) return undefined;
  return [QQ.subtract(half, rational(root, denominator)), QQ.one];
}

/**
 * A proper factor of a monic `f`, where one can be found without factoring: always over a finite
 * field and for quadratics over QQ; otherwise a repeated factor, or the variable itself.
 */
export function evidentFactor<T>(field: Field<T>, f: readonly T[]): T[] | undefined {
  if (f.length <= 2) return undefined;
  if (field.size !== undefined) {
    const found = smallestFactors(field, field.size, f);
    if (found === undefined || found.product.length < f.length) return found?.product;
    return splitOnce(field, field.size ** BigInt(found.degree), f);
  }
  if (field.isZero(f[0])) return [field.zero, field.one];
  if (isRationals(field) && f.length === 3) {
    return factorOfQuadratic(f as readonly Rational[]) as T[] | undefined;
  }
  const repeated = gcd(field, f, derivative(field, f));
  return repeated.length > 1 && repeated.length < f.length ? repeated : undefined;
}

/** A monic irreducible polynomial; over a prime field, the first with small coefficients. */
export function searchIrreducible<T>(field: Field<T>, size: bigint, degree: number): T[] {
  const source = seededRandom(0, "modulus");
  const radix = Math.min(Number(size), 8);
  const smallCount = size === field.characteristic ? Math.min(radix ** degree, 200 * degree) : 0;
  for (let index = 0; ; index++) {
    checkDeadline();
    const candidate = Array.from({ length: degree }, (_, i) =>
      index < smallCount
        ? field.fromInteger(Math.floor(index / radix ** i) % radix)
        : randomElement(field, source),
    );
    candidate.push(field.one);
    if (smallestFactors(field, size, candidate) === undefined) return candidate;
  }
}
