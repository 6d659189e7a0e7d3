import { QQ, rational, univariate, ZZ, type Rational } from "@nullstelle/fields";
import {
  bitLength,
  clearDenominators,
  heightBits,
  multiplyModulo,
  overDenominator,
  wordResidue,
} from "@nullstelle/fields/internal";
import { characteristicPolynomialOverRing } from "../division-free.js";
import { multiplyRows } from "../generic/index.js";
import { addMultiple, type Rows } from "../rows.js";
import {
  characteristicPolynomialModulo,
  determinantModulo,
  minimalPolynomialModulo,
} from "../word/krylov.js";
import { eliminateFractionFree } from "./echelon.js";
import { imagesOf, liftWithinBound, Residues, type ScaledRows } from "./images.js";

/** Below these sizes, integer arithmetic is faster than a pass through the primes. */
const LEAST_MODULAR_DETERMINANT = 32;
const LEAST_MODULAR_POLYNOMIAL = 10;

/**
 * Hadamard's bound in bits on the coefficients of det(tD - N), for the numerators N and the
 * diagonal D of the denominators: the product of the sums of a row's length and its denominator.
 */
function hadamardBits(rows: ScaledRows): number {
  return rows.reduce((bits, { numerators, denominator }) => {
    const terms = numerators.filter((entry) => entry !== 0n).length;
    const most = Math.max(heightBits(numerators), bitLength(denominator));
    return bits + most + Math.log2(Math.sqrt(terms) + 1);
  }, 0);
}

/** The rows or the columns over their denominators, whichever give the smaller bound. */
function betterSide(a: Rows<Rational>): { rows: ScaledRows; bits: number; scale: bigint } {
  const [{ rows, bits }] = [a, a.map((_, j) => a.map((row) => row[j]))]
    .map((side) => side.map(clearDenominators))
    .map((side) => ({ rows: side, bits: hadamardBits(side) }))
    .sort((x, y) => x.bits - y.bits);
  return { rows, bits, scale: rows.reduce((product, row) => product * row.denominator, 1n) };
}

function overOneDenominator(a: Rows<Rational>): { rows: bigint[][]; denominator: bigint } {
  const { numerators, denominator } = clearDenominators(a.flat());
  return { rows: a.map((_, i) => numerators.slice(i * a.length, (i + 1) * a.length)), denominator };
}

export function rationalDeterminant(a: Rows<Rational>): Rational {
  const { rows, bits, scale } = betterSide(a);
  const integers = rows.map((row) => row.numerators);
  if (a.length < LEAST_MODULAR_DETERMINANT) {
    const { pivots, denominator } = eliminateFractionFree(integers, a.length);
    return pivots.length < a.length ? QQ.zero : rational(denominator, scale);
  }
  const images = imagesOf(
    integers.map((numerators) => ({ numerators, denominator: 1n })),
    a.length,
  );
  const [value] = liftWithinBound(images, bits, ({ prime, matrix }) => [
    determinantModulo(prime, matrix),
  ]);
  return rational(value, scale);
}

export function rationalCharacteristicPolynomial(a: Rows<Rational>): Rational[] {
  if (a.length < LEAST_MODULAR_POLYNOMIAL) {
    const { rows, denominator } = overOneDenominator(a);
    return characteristicPolynomialOverRing(ZZ, rows).map((c, i) =>
      rational(c, denominator ** BigInt(a.length - i)),
    );
  }
  const { rows, bits, scale } = betterSide(a);
  const coefficients = liftWithinBound(imagesOf(rows, a.length), bits, ({ prime, matrix }) => {
    const factor = wordResidue(scale, prime);
    return characteristicPolynomialModulo(prime, matrix).map((c) =>
      multiplyModulo(c, factor, prime),
    );
  });
  return overDenominator(coefficients, scale);
}

/** Whether the rows of `vectors` times f(A) vanish, in integer arithmetic. */
function annihilates(f: readonly bigint[], a: Rows<Rational>, vectors: Rows<bigint>): boolean {
  const { rows, denominator } = overOneDenominator(a);
  let value = vectors.map((vector) => vector.map(() => 0n));
  let scale = 1n;
  for (const c of f.toReversed()) {
    value = multiplyRows(ZZ, value, rows, a.length);
    value.forEach((row, i) => addMultiple(ZZ, row, c * scale, vectors[i]));
    scale *= denominator;
  }
  return value.every((row) => row.every((entry) => entry === 0n));
}

/**
 * The minimal polynomial, lifted from primes. It is proved: no image has a higher degree than the
 * true one, and it kills vectors that generate the space modulo a prime, hence over QQ.
 */
export function rationalMinimalPolynomial(a: Rows<Rational>): Rational[] {
  if (a.length < LEAST_MODULAR_POLYNOMIAL) {
    const characteristic = rationalCharacteristicPolynomial(a);
    const derivative = univariate.derivative(QQ, characteristic);
    if (univariate.gcd(QQ, characteristic, derivative).length === 1) return characteristic;
  }
  const images = imagesOf(a.map(clearDenominators), a.length);
  let best = { length: 0, residues: new Residues() };
  for (;;) {
    const { prime, matrix } = images.next().value;
    const { polynomial, generators } = minimalPolynomialModulo(prime, matrix);
    if (polynomial.length > a.length) return rationalCharacteristicPolynomial(a);
    if (polynomial.length < best.length) continue;
    if (polynomial.length > best.length)
      best = { length: polynomial.length, residues: new Residues() };
    const guess = best.residues.add(prime, polynomial);
    if (guess === undefined) continue;
    const vectors = generators.map((vector) => Array.from(vector, BigInt));
    if (annihilates(guess.numerators, a, vectors))
      return overDenominator(guess.numerators, guess.denominator);
  }
}
