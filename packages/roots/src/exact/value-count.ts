import { checkDeadline, Digest, randomFor } from "@nullstelle/core/internal";
import type { RandomSource } from "@nullstelle/core";
import { GF, univariate, type Field } from "@nullstelle/fields";
import { primesBelow, randomPrime, reducer, wordResidue } from "@nullstelle/fields/internal";
import { multiplyMatrices, reducedEchelonForm } from "@nullstelle/kernels/internal";
import type { System } from "../points/system.js";

/** The algebra GF(p)[t]/(f), for a prime at which the coordinates have a meaning. */
export interface ModularImage {
  readonly prime: number;
  readonly field: Field<number>;
  readonly f: readonly number[];
  readonly derivative: readonly number[];
  multiply(a: readonly number[], b: readonly number[]): number[];
  coordinate(index: number): number[];
}

/** The image modulo this prime, unless it divides a denominator or the discriminant. */
export function imageModulo(system: System, prime: number): ModularImage | undefined {
  const field = GF(prime);
  const image = (g: readonly bigint[]): number[] =>
    univariate.normalize(
      field,
      g.map((c) => wordResidue(c, prime)),
    );
  const f = image(system.f.coefficients);
  if (f.length <= system.f.degree) return undefined;
  if (system.coordinates.some(({ denominator }) => wordResidue(denominator, prime) === 0))
    return undefined;
  const derivative = univariate.derivative(field, f);
  if (univariate.gcd(field, f, derivative).length > 1) return undefined;
  const inverse = univariate.inverseModulo(field, derivative, f);
  const reduce = reducer(field, f);
  const multiply = (a: readonly number[], b: readonly number[]): number[] =>
    reduce(univariate.multiply(field, a, b));
  function coordinate(index: number): number[] {
    const { numerator, denominator } = system.coordinates[index];
    const scaled = univariate.scale(field, inverse, field.inverse(wordResidue(denominator, prime)));
    return multiply(image(numerator.coefficients), scaled);
  }
  return { prime, field, f, derivative, multiply, coordinate };
}

/** Short primes make powering cheap. A value's polynomial of few factors has no root at one of these. */
const SIEVE_PRIME_BOUND = 2 ** 16;
const SIEVE_PRIME_COUNT = 48;

/**
 * Whether some prime proves that a coordinate x is rational at no more than `count` points.
 * Distinct points stay distinct in an image, and x^p = x holds there wherever x is rational.
 */
export function isRationalAtMost(system: System, coordinate: number, count: number): boolean {
  let tried = 0;
  for (const prime of primesBelow(SIEVE_PRIME_BOUND)) {
    if (tried++ === SIEVE_PRIME_COUNT) break;
    checkDeadline();
    const image = imageModulo(system, prime);
    if (image === undefined) continue;
    const { field, f } = image;
    const x = image.coordinate(coordinate);
    const moved = univariate.subtract(field, univariate.powerModulo(field, x, BigInt(prime), f), x);
    if (univariate.gcd(field, f, moved).length - 1 <= count) return true;
  }
  return false;
}

/** Counts the distinct values of a coordinate modulo one random prime. */
export class ValueCounter {
  private readonly source: RandomSource;
  private readonly image: ModularImage;

  constructor(system: System) {
    const digest = new Digest();
    for (const coefficient of system.f.coefficients) digest.integer(coefficient);
    for (const { numerator, denominator } of system.coordinates) {
      digest
        .integer(denominator)
        .integer(numerator.coefficients.reduce((sum, c) => 3n * sum + c, 0n));
    }
    this.source = randomFor(`distinct values ${digest.toString()}`);
    let image: ModularImage | undefined;
    while (image === undefined)
      image = imageModulo(system, randomPrime(this.source, 2 ** 30, 2 ** 31));
    this.image = image;
  }

  /**
   * Whether the coordinate x takes at most `count` values: `false` is proved, `true` probable.
   * For a random linear form L, the Hankel matrix of the L(x^k) has that number as its rank. The
   * sequence comes from baby steps x^i and giant steps L(x^(jm) ·) in one matrix product.
   */
  atMost(coordinate: number, count: number): boolean {
    const { prime, field, f, multiply } = this.image;
    const degree = f.length - 1;
    if (count >= degree) return true;
    const length = 2 * count + 1;
    const babyCount = Math.ceil(Math.sqrt(1.5 * length));
    const giantCount = Math.ceil(length / babyCount);
    const x = this.image.coordinate(coordinate);
    const babies = new Int32Array(degree * babyCount);
    let stride = [1];
    for (let i = 0; i < babyCount; i++) {
      checkDeadline();
      stride.forEach((c, power) => (babies[power * babyCount + i] = c));
      stride = multiply(stride, x);
    }
    const giants = new Int32Array(giantCount * degree);
    const padding = new Array<number>(degree).fill(0);
    let form = univariate.normalize(
      field,
      padding.map(() => this.source.below(prime)),
    );
    for (let j = 0; j < giantCount && form.length > 0; j++) {
      checkDeadline();
      // The expansion of form / f at infinity lists the form's values at 1, t, t^2, ...
      const { quotient } = univariate.divideWithRemainder(field, padding.concat(form), f);
      quotient.forEach((c, power) => (giants[(j + 1) * degree - 1 - power] = c));
      form = multiply(form, stride);
    }
    const sequence = multiplyMatrices(prime, giants, babies, giantCount, degree, babyCount);
    const size = count + 1;
    const hankel = new Int32Array(size * size);
    for (let row = 0; row < size; row++) hankel.set(sequence.subarray(row, row + size), row * size);
    return reducedEchelonForm(prime, hankel, size, size).pivots.length <= count;
  }
}
