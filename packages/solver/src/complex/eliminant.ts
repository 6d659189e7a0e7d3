import type { IntegerRepresentation } from "@nullstelle/algebras/internal";
import { withRun, type Certainty } from "@nullstelle/core";
import { checkDeadline, Digest, runSync, seededRandom } from "@nullstelle/core/internal";
import { GF, univariate, ZZ } from "@nullstelle/fields";
import { heightBits, primesBelow, primitivePart } from "@nullstelle/fields/internal";
import { liftShapedImages, shapedJobKind } from "@nullstelle/groebner/internal";
import { characteristicPolynomial, matrix } from "@nullstelle/linalg";

/** The coordinate `numerator / denominator` at the roots of `polynomial`. */
interface Quotient {
  readonly polynomial: readonly bigint[];
  readonly numerator: readonly bigint[];
  readonly denominator: readonly bigint[];
}

/** The monic eliminant modulo a prime, unless the quotient has no image there. */
function imageOf(quotient: Quotient, prime: number): readonly number[] | undefined {
  checkDeadline();
  const field = GF(prime);
  const reduce = (f: readonly bigint[]): number[] => univariate.fromIntegers(field, f);
  const modulus = reduce(quotient.polynomial);
  if (modulus.length < quotient.polynomial.length) return undefined;
  const { gcd, s: inverse } = univariate.extendedGcd(field, reduce(quotient.denominator), modulus);
  if (gcd.length > 1) return undefined;
  const size = modulus.length - 1;
  let row = univariate.multiply(field, reduce(quotient.numerator), inverse);
  const rows = Array.from({ length: size }, () => {
    const reduced = univariate.remainder(field, row, modulus);
    row = reduced.length === 0 ? reduced : [0, ...reduced];
    return reduced.concat(new Array<number>(size - reduced.length).fill(0));
  });
  return characteristicPolynomial(matrix(field, rows));
}

function agrees(candidate: readonly bigint[], image: readonly number[], prime: number): boolean {
  const field = GF(prime);
  const lead = field.fromInteger(candidate[candidate.length - 1]);
  return image.every((c, k) => field.multiply(c, lead) === field.fromInteger(candidate[k]));
}

/**
 * The eliminant is R / lead(R) for the integer polynomial R(x) = Res(f, x·denominator - numerator),
 * whose coefficients are bounded by the product of the row sums of Sylvester's matrix. So
 * lead(C)·R - lead(R)·C is zero once it vanishes modulo primes with this many bits in all.
 */
function bitsThatProve(quotient: Quotient, candidate: readonly bigint[]): number {
  const { polynomial, numerator, denominator } = quotient;
  const sums = 2 * Math.log2(2 * polynomial.length);
  const rows = heightBits(polynomial) + Math.max(heightBits(numerator), heightBits(denominator));
  return (polynomial.length - 1) * (rows + sums) + heightBits(candidate) + 2;
}

function isEliminant(quotient: Quotient, candidate: readonly bigint[]): boolean {
  let missingBits = bitsThatProve(quotient, candidate);
  for (const prime of primesBelow(2 ** 31)) {
    const image = imageOf(quotient, prime);
    if (image === undefined) continue;
    if (!agrees(candidate, image, prime)) return false;
    missingBits -= Math.log2(prime);
    if (missingBits < 0) return true;
  }
  return false;
}

function liftEliminant(quotient: Quotient, label: string): bigint[] {
  const kind = shapedJobKind("eliminant", (subject: Quotient) => (prime) => {
    const image = imageOf(subject, prime);
    return image && { shape: 0, groups: [image.length], image: Int32Array.from(image) };
  });
  const millisecondsPerImage = 0.05 + quotient.polynomial.length ** 3 / 1e6;
  const { fractions } = runSync(liftShapedImages(kind, quotient, label, millisecondsPerImage));
  return primitivePart(fractions[0].numerators);
}

/**
 * The primitive integer polynomial whose roots are one coordinate of all the points, with
 * repetitions. It is lifted from characteristic polynomials modulo primes.
 */
export function coordinateEliminant(
  { linearForm, polynomial, coordinates }: IntegerRepresentation,
  variable: number,
  certainty: Certainty,
): readonly bigint[] {
  if (linearForm.every((c, k) => c === (k === variable ? 1n : 0n))) return polynomial;
  const { numerator, denominator: scale } = coordinates[variable];
  const denominator = univariate.scale(ZZ, univariate.derivative(ZZ, polynomial), scale);
  const quotient = { polynomial, numerator, denominator };
  const digest = [...polynomial, ...numerator].reduce((hash, c) => hash.integer(c), new Digest());
  let candidate = liftEliminant(quotient, digest.toString());
  while (certainty === "proved" && !isEliminant(quotient, candidate)) {
    // The run's own source has shown itself unlucky, and may give the same primes again.
    candidate = withRun({ randomSource: seededRandom }, () =>
      liftEliminant(quotient, digest.word(1).toString()),
    );
  }
  return candidate;
}
