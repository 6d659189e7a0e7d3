import { reportProgress } from "@nullstelle/core/internal";
import { range } from "@nullstelle/groebner/internal";
import { echelonForm } from "@nullstelle/linalg";
import { fromRows, unitVector } from "@nullstelle/linalg/internal";
import { unitMonomial } from "@nullstelle/polynomials/internal";
import { BatchDivider } from "./batch-division.js";
import { cancellingColumns, constantBlocks } from "./constant-blocks.js";
import { indicesByValue, restrict, type Packed } from "./packed.js";
import type { Complex } from "./schreyer.js";

/**
 * Rules that rewrite one unit vector of the target for each cancelling column. A position past the
 * target's rank stands for the non-constant part of a column, so that solving for the unit vectors
 * takes linear algebra on the constants alone.
 */
function rewritingRules<T>(
  complex: Complex<T>,
  step: number,
  cancelling: readonly number[],
  keep: (position: number) => boolean,
  one: number,
): Packed<T>[] {
  const { field } = complex.context;
  const targetDegrees = complex.degrees[step];
  const standIn = (column: number): number => targetDegrees.length + column;
  return constantBlocks(complex, step, cancelling, keep).flatMap(
    ({ columns, positions, entries }) => {
      const labels = [...positions, ...columns.map(standIn)];
      const augmented = entries.map((row, k) => row.concat(unitVector(field, columns.length, k)));
      const solved = echelonForm(fromRows(field, augmented, labels.length)).matrix.rows.map(
        (row) => {
          const used = range(row.length).filter((k) => !field.isZero(row[k]));
          return {
            coefficients: used.map((k) => row[k]),
            monomials: used.map(() => one),
            positions: used.map((k) => labels[k]),
          };
        },
      );
      const definitions = columns.map((column) => {
        const degree = complex.degrees[step + 1][column];
        const rest = restrict(
          complex.maps[step][column],
          (k) => targetDegrees[k] !== degree && keep(k),
        );
        return {
          coefficients: [field.one].concat(rest.coefficients.map((c) => field.negate(c))),
          monomials: [one].concat(rest.monomials),
          positions: [standIn(column)].concat(rest.positions),
        };
      });
      return [...solved, ...definitions];
    },
  );
}

/**
 * Splits the trivial summands off a graded resolution. A cancelling column leaves its module, and
 * takes a unit vector of the module before with it, which is rewritten in all other columns.
 * `generators` are the unit vectors of F_0 that remain.
 */
export function minimize<T>(
  complex: Complex<T>,
  variableCount: number,
): Complex<T> & { generators: number[] } {
  const { context, degrees, certainty } = complex;
  const one = context.table.intern(unitMonomial(variableCount), 0);
  const steps = range(complex.maps.length);
  const cancelling = [[], ...steps.map((step) => cancellingColumns(complex, step))];
  const keeps = cancelling.map((columns) => {
    const gone = new Set(columns);
    return (position: number): boolean => !gone.has(position);
  });
  const rules = steps.map((step) =>
    rewritingRules(complex, step, cancelling[step + 1], keeps[step], one),
  );
  const kept = degrees.map((list, step) => {
    const rewritten = new Set(rules[step]?.map(({ positions }) => positions[0]));
    const survivors = range(list.length).filter((k) => keeps[step](k) && !rewritten.has(k));
    return step === 0 ? survivors : survivors.sort((i, j) => list[i] - list[j]);
  });

  const length = Math.max(
    0,
    kept.findLastIndex((indices) => indices.length > 0),
  );
  const minimalDegrees = range(length + 1).map((step) => kept[step].map((k) => degrees[step][k]));
  const maps = range(length).map((step) => {
    reportProgress("Minimising", step, length);
    const places = new Int32Array(degrees[step].length);
    kept[step].forEach((position, place) => (places[position] = place));
    const divider = new BatchDivider(context, rules[step]);
    return [...indicesByValue(minimalDegrees[step + 1]).values()].flatMap((batch) => {
      const columns = batch.map((k) => complex.maps[step][kept[step + 1][k]]);
      const subjects = columns.map((column) => ({ vector: restrict(column, keeps[step]) }));
      return divider.divide(subjects, "remainders").map((rest) => ({
        ...rest,
        positions: rest.positions.map((position) => places[position]),
      }));
    });
  });
  return { context, degrees: minimalDegrees, maps, generators: kept[0], certainty };
}
