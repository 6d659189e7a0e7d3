import { NullstelleError, withRun } from "@nullstelle/core";
import { GF } from "@nullstelle/fields";
import { ideal, type Ideal } from "@nullstelle/groebner";
import { integerKernel } from "@nullstelle/linalg";
import { degrevlex, type TermOrdering } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { saturation } from "../operations/saturation.js";
import type { IntegerVector } from "./separation.js";

export type IntegerMatrix = readonly (readonly (number | bigint)[])[];

/** Refuses anything but `length` integers. */
export function integerRow(
  row: readonly (number | bigint)[],
  length: number,
  what: string,
): bigint[] {
  const isInteger = (entry: unknown): boolean =>
    typeof entry === "bigint" || Number.isSafeInteger(entry);
  if (Array.isArray(row) && row.length === length && [...row].every(isInteger))
    return row.map(BigInt);
  throw new NullstelleError("invalid-argument", `${what} must be a list of ${length} integers.`);
}

export function integerRows(rows: IntegerMatrix, length: number): bigint[][] {
  if (!Array.isArray(rows))
    throw new NullstelleError("invalid-argument", "Expected a matrix as a list of rows.");
  return rows.map((row) => integerRow(row, length, "Each row of the matrix"));
}

/** x^(positive part) − x^(negative part). */
export function binomialOf<T>(ring: PolynomialRing<T>, vector: IntegerVector): Polynomial<T> {
  const part = (sign: bigint): Polynomial<T> =>
    ring.term(
      ring.field.one,
      vector.map((entry) => Math.max(Number(sign * entry), 0)),
    );
  return part(1n).subtract(part(-1n));
}

/** The exponent of the first term of a binomial less that of the second. */
export function vectorOf<T>({ monomials: [first, second] }: Polynomial<T>): IntegerVector {
  return first.map((exponent, k) => BigInt(exponent - second[k]));
}

/** Differences of monomials have the same Gröbner bases over every field, so a cheap one will do. */
export function binomialRing(
  count: number,
  ordering: TermOrdering = degrevlex,
): PolynomialRing<number> {
  return polynomialRing(
    GF(32003),
    Array.from({ length: count }, (_, k) => `x${k}`),
    ordering,
  );
}

/** Vectors whose binomials generate the toric ideal: a basis of the lattice, saturated. */
function toricVectors(rows: readonly IntegerVector[], count: number): IntegerVector[] {
  const ring = binomialRing(count);
  const lattice = ideal(
    ring,
    integerKernel(rows, count).map((vector) => binomialOf(ring, vector)),
  );
  const product = ring.term(
    1,
    ring.variables.map(() => 1),
  );
  return withRun({ certify: true }, () =>
    saturation<number, Ideal<number>>(lattice, product).basis().polynomials.map(vectorOf),
  );
}

/**
 * The ideal of all relations among the Laurent monomials whose exponents are the columns of
 * `matrix`, one for each variable. The result is proved.
 */
export function toricIdeal<T>(ring: PolynomialRing<T>, matrix: IntegerMatrix): Ideal<T> {
  const count = ring.variables.length;
  const vectors = toricVectors(integerRows(matrix, count), count);
  return ideal(
    ring,
    vectors.map((vector) => binomialOf(ring, vector)),
  );
}
