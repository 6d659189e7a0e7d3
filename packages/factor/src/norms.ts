import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { univariate, type Field } from "@nullstelle/fields";
import {
  countOfElements,
  elementAt,
  integerGcd,
  towerOf,
  type Tower,
} from "@nullstelle/fields/internal";
import { characteristicPolynomial } from "@nullstelle/linalg";
import { fromRows, unitVector } from "@nullstelle/linalg/internal";
import type { SquarefreeFactorizer } from "./squarefree.js";

/** The norm of f(x - shift): the characteristic polynomial of x + shift on K[x]/(f). */
function shiftedNorm<T, B>(tower: Tower<T, B>, f: readonly T[], shift: T): readonly B[] {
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
  return characteristicPolynomial(fromRows(bottom, rows, size));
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
  for (let index = firstIndex; ; index++) {
    const s = tower.embed(elementAt(bottom, index));
    const shift = univariate.evaluate(field, [field.zero, ...generators], s);
    const norm = shiftedNorm(tower, f, shift);
    if (univariate.gcd(bottom, norm, univariate.derivative(bottom, norm)).length > 1) continue;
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
