import type { IntegerRepresentation } from "@nullstelle/algebras/internal";
import type { Certainty } from "@nullstelle/core";
import { checkDeadline, Digest, runSync } from "@nullstelle/core/internal";
import { GF, univariate, ZZ } from "@nullstelle/fields";
import { primitivePart } from "@nullstelle/fields/internal";
import { liftShapedImages, shapedJobKind } from "@nullstelle/groebner/internal";
import { characteristicPolynomial, matrix } from "@nullstelle/linalg";
import { provedValuePolynomial } from "@nullstelle/roots/internal";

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
 * A primitive integer polynomial whose roots are the values of one coordinate, perhaps repeated.
 * Unless it must be proved it is lifted from characteristic polynomials modulo primes, which for
 * n points takes n fractions where the proof takes n².
 */
export function coordinateEliminant(
  representation: IntegerRepresentation,
  variable: number,
  certainty: Certainty,
): readonly bigint[] {
  const { linearForm, polynomial, coordinates } = representation;
  if (linearForm.every((c, k) => c === (k === variable ? 1n : 0n))) return polynomial;
  if (certainty === "proved") return provedValuePolynomial(representation, variable);
  const { numerator, denominator: scale } = coordinates[variable];
  const denominator = univariate.scale(ZZ, univariate.derivative(ZZ, polynomial), scale);
  const quotient = { polynomial, numerator, denominator };
  const digest = [...polynomial, ...numerator].reduce((hash, c) => hash.integer(c), new Digest());
  return liftEliminant(quotient, digest.toString());
}
