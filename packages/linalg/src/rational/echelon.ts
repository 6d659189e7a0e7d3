import { checkDeadline } from "@nullstelle/core/internal";
import { QQ, ZZ, type Rational } from "@nullstelle/fields";
import { overDenominator } from "@nullstelle/fields/internal";
import { multiplyRows } from "../generic/index.js";
import { freeColumns, unitVector, type EchelonRows, type Rows } from "../rows.js";
import { echelon, select } from "../word/packed.js";
import { imagesOf, Residues } from "./images.js";

/**
 * Bareiss's elimination, carried on above the pivots. Every entry stays a minor of the input, so
 * each division is exact. The result is `denominator` times the reduced echelon form, and the
 * denominator of a regular matrix is its determinant.
 */
export function eliminateFractionFree(
  source: Rows<bigint>,
  columnCount: number,
): EchelonRows<bigint> & { denominator: bigint } {
  const rows = source.map((row) => row.slice());
  const pivots: number[] = [];
  let denominator = 1n;
  for (let column = 0; column < columnCount && pivots.length < rows.length; column++) {
    const top = pivots.length;
    const found = rows.findIndex((row, i) => i >= top && row[column] !== 0n);
    if (found < 0) continue;
    if (found > top) [rows[top], rows[found]] = [rows[found], rows[top].map((entry) => -entry)];
    const pivotRow = rows[top];
    const pivot = pivotRow[column];
    for (const row of rows) {
      if (row === pivotRow) continue;
      checkDeadline();
      const factor = row[column];
      for (let j = 0; j < columnCount; j++) {
        if (row[j] !== 0n || pivotRow[j] !== 0n)
          row[j] = (pivot * row[j] - factor * pivotRow[j]) / denominator;
      }
    }
    denominator = pivot;
    pivots.push(column);
  }
  return { rows: rows.slice(0, pivots.length), pivots, denominator };
}

export function echelonFractionFree(
  source: Rows<bigint>,
  columnCount: number,
): EchelonRows<Rational> {
  const { rows, pivots, denominator } = eliminateFractionFree(source, columnCount);
  return { rows: rows.map((row) => overDenominator(row, denominator)), pivots };
}

/** Positive if the pivots `a` are nearer to the true ones: a prime can only lose or delay them. */
function comparePivots(a: readonly number[], b: readonly number[]): number {
  const first = a.findIndex((pivot, i) => pivot !== b[i]);
  return a.length - b.length || (first < 0 ? 0 : b[first] - a[first]);
}

/**
 * The reduced echelon form, lifted from primes. It is proved by multiplying out: its rows span
 * those of the input, whose rank is at least that of an image.
 */
export function echelonByPrimes(source: Rows<bigint>, columnCount: number): EchelonRows<Rational> {
  const images = imagesOf(
    source.map((numerators) => ({ numerators, denominator: 1n })),
    columnCount,
  );
  let best: { pivots: number[]; residues: Residues } | undefined;
  for (;;) {
    const { prime, matrix } = images.next().value;
    const reduced = echelon(prime, matrix);
    const { pivots } = reduced;
    if (best === undefined || comparePivots(pivots, best.pivots) > 0)
      best = { pivots, residues: new Residues() };
    else if (comparePivots(pivots, best.pivots) < 0) continue;

    const free = freeColumns(pivots, columnCount);
    const guess = best.residues.add(prime, select(reduced, [...pivots.keys()], free).entries);
    if (guess === undefined) continue;
    const { numerators, denominator } = guess;
    const block = pivots.map((_, i) => numerators.slice(i * free.length, (i + 1) * free.length));
    const isSpanned = source.every((row) => {
      const [product] = multiplyRows(ZZ, [pivots.map((j) => row[j])], block, free.length);
      return free.every((j, k) => product[k] === denominator * row[j]);
    });
    if (!isSpanned) continue;

    const fractions = overDenominator(numerators, denominator);
    const rows = pivots.map((pivot, i) => {
      const row = unitVector(QQ, columnCount, pivot);
      free.forEach((j, k) => (row[j] = fractions[i * free.length + k]));
      return row;
    });
    return { rows, pivots };
  }
}
