import { NullstelleError, type RandomSource } from "@nullstelle/core";
import { checkDeadline, randomFor } from "@nullstelle/core/internal";
import { GF, univariate, type Field, type Rational } from "@nullstelle/fields";
import {
  countOfElements,
  elementAt,
  integerGcd,
  isRationals,
  randomPrime,
  towerOf,
  type Tower,
} from "@nullstelle/fields/internal";
import { NARROW_LIMIT } from "@nullstelle/kernels/internal";
import { characteristicPolynomial, type Matrix } from "@nullstelle/linalg";
import { fromRows, unitVector } from "@nullstelle/linalg/internal";
import type { SquarefreeFactorizer } from "./squarefree.js";

/** The matrix of x + shift on K[x]/(f), whose characteristic polynomial is the norm of f(x - shift). */
function shiftMatrix<T, B>(tower: Tower<T, B>, f: readonly T[], shift: T): Matrix<B> {
  const { top: field, bottom } = tower;
  const degree = f.length - 1;
  const size = degree * tower.degree;
  const rows = new Array<B[]>(size);
  for (let k = 0; k < tower.degree; k++) {
    checkDeadline();
    const b = tower.fromCoordinates(unitVector(bottom, tower.degree, k));
    const shifted = tower.coordinates(field.multiply(b, shift));
    for (let i = 0; i < degree; i++) {
      const index = i * tower.degree + k;
      const row =
        i < degree - 1
          ? unitVector(bottom, size, index + tower.degree)
          : f
              .slice(0, degree)
              .flatMap((c) => tower.coordinates(field.negate(field.multiply(b, c))));
      shifted.forEach((c, j) => (row[index - k + j] = bottom.add(row[index - k + j], c)));
      rows[index] = row;
    }
  }
  return fromRows(bottom, rows, size);
}

/** The characteristic polynomial, if it is separable. */
function separableNorm<B>(a: Matrix<B>): readonly B[] | undefined {
  const norm = characteristicPolynomial(a);
  return univariate.gcd(a.field, norm, univariate.derivative(a.field, norm)).length === 1
    ? norm
    : undefined;
}

/** Whether one prime suggests that the norm is not separable, which spares computing it over QQ. */
function looksInseparable(a: Matrix<unknown>, source: RandomSource): boolean {
  if (!isRationals(a.field) || a.rowCount < 16) return false;
  const field = GF(randomPrime(source, NARROW_LIMIT / 2, NARROW_LIMIT));
  const rows = (a as Matrix<Rational>).rows;
  if (
    rows.some((row) =>
      row.some((c) => c.denominator !== 1n && field.fromInteger(c.denominator) === 0),
    )
  )
    return false;
  const residue = ({ numerator, denominator }: Rational): number =>
    numerator === 0n
      ? 0
      : field.divide(field.fromInteger(numerator), field.fromInteger(denominator));
  return (
    separableNorm(
      fromRows(
        field,
        rows.map((row) => row.map(residue)),
        a.rowCount,
      ),
    ) === undefined
  );
}

/** h(x + shift) modulo the monic f, for h over the bottom field. */
function shiftedRemainder<T, B>(
  tower: Tower<T, B>,
  h: readonly B[],
  shift: T,
  f: readonly T[],
): T[] {
  const { top: field } = tower;
  return h.reduceRight<T[]>((value, c) => {
    checkDeadline();
    const next = univariate.add(
      field,
      [tower.embed(c), ...value],
      univariate.scale(field, value, shift),
    );
    return univariate.remainder(field, next, f);
  }, []);
}

/**
 * Trager's method. Once a shift makes the norm squarefree, its irreducible factors over the bottom
 * field match those of f one to one, and gcds recover them. All but finitely many s give such a
 * shift s·a + s^2·b + ..., for the generators a, b, ... of the tower.
 */
function splitByNorm<T, B>(
  tower: Tower<T, B>,
  f: readonly T[],
  firstIndex: number,
  factorSquarefree: SquarefreeFactorizer,
): T[][] {
  const { top: field, bottom, levels } = tower;
  const generators = levels.map((level, i) => tower.embed(level.generator, i + 1));
  const source = randomFor(`factoring primes ${field.name}`);
  for (let index = firstIndex; ; index++) {
    const s = tower.embed(elementAt(bottom, index));
    const shift = univariate.evaluate(field, [field.zero, ...generators], s);
    const a = shiftMatrix(tower, f, shift);
    // A prime can be wrong about every shift, so it is trusted only for the first few.
    const norm = index < 16 && looksInseparable(a, source) ? undefined : separableNorm(a);
    if (norm === undefined) continue;
    const parts = factorSquarefree(bottom, norm).sort((a, b) => a.length - b.length);
    let rest = f.slice();
    const factors = parts.slice(0, -1).map((part) => {
      const factor = univariate.gcd(field, rest, shiftedRemainder(tower, part, shift, rest));
      rest = univariate.divideExactly(field, rest, factor);
      return factor;
    });
    return [...factors, rest];
  }
}

/**
 * The monic irreducible factors of a monic separable f over a tower of algebraic extensions of an
 * infinite field. Throws `unsupported` unless every step of the tower is separable.
 */
export function factorByNorms<T>(
  field: Field<T>,
  f: readonly T[],
  factorSquarefree: SquarefreeFactorizer,
): T[][] {
  const tower = towerOf(field);
  const { bottom } = tower;
  const inseparable = tower.levels.find(
    ({ base, modulus }) => univariate.derivative(base, modulus).length === 0,
  );
  if (inseparable !== undefined || countOfElements(bottom) < Infinity) {
    const reason = inseparable
      ? `its generator ${inseparable.variable} is inseparable`
      : `the structure of ${bottom.name} is unknown`;
    throw new NullstelleError("unsupported", `Cannot factor over ${field.name}: ${reason}.`);
  }
  const coordinates = f.map((c) => tower.coordinates(c));
  if (!coordinates.every((list) => list.slice(1).every((c) => bottom.isZero(c)))) {
    return splitByNorm(tower, f, 0, factorSquarefree);
  }
  // The factors over the bottom field have smaller norms, and one whose degree is coprime to that
  // of the tower stays irreducible.
  const below = coordinates.map(([c]) => c);
  return factorSquarefree(bottom, below).flatMap((g) => {
    const lifted = g.map((c) => tower.embed(c));
    const staysWhole = integerGcd(BigInt(g.length - 1), BigInt(tower.degree)) === 1n;
    return staysWhole ? [lifted] : splitByNorm(tower, lifted, 1, factorSquarefree);
  });
}
