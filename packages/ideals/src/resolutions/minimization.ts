import { checkDeadline, reportProgress, runSync } from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import {
  arrange,
  Divider,
  gradedRows,
  partialBasis,
  positionAt,
  positionRow,
  range,
  selectTerms,
  sortTerms,
  weakest,
  weightedAmbient,
  type Ambient,
  type TermList,
} from "@nullstelle/groebner/internal";
import { echelonForm } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import { movePositions } from "../components.js";
import type { Complex } from "./complex.js";

function indicesByDegree(degrees: readonly number[]): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  degrees.forEach((degree, index) => {
    const group = groups.get(degree);
    if (group) group.push(index);
    else groups.set(degree, [index]);
  });
  return groups;
}

/**
 * A largest set of columns of a graded map whose constant parts are independent. Each of them,
 * with one unit vector of the target, makes a trivial summand of the resolution.
 */
export function cancellingColumns<T>(field: Field<T>, complex: Complex<T>, step: number): number[] {
  const targetDegrees = complex.degrees[step];
  return [...indicesByDegree(complex.degrees[step + 1])].flatMap(([degree, indices]) => {
    const rows = new Map<number, T[]>();
    indices.forEach((index, column) => {
      checkDeadline();
      const list = complex.maps[step][index];
      list.coefficients.forEach((coefficient, k) => {
        const position = positionAt(list, k);
        if (targetDegrees[position] !== degree) return;
        const row = rows.get(position) ?? new Array<T>(indices.length).fill(field.zero);
        rows.set(position, row);
        row[column] = coefficient;
      });
    });
    if (rows.size === 0) return [];
    const { pivots } = echelonForm(fromRows(field, [...rows.values()], indices.length));
    return pivots.map((column) => indices[column]);
  });
}

function withoutPositions<T>(list: TermList<T>, dropped: ReadonlySet<number>): TermList<T> {
  checkDeadline();
  const kept = range(list.monomials.length).filter((k) => !dropped.has(positionAt(list, k)));
  return kept.length === list.monomials.length ? list : selectTerms(list, kept);
}

/**
 * Splits the trivial summands off a graded resolution. In a position-first ordering with the
 * positions sorted by degree, the cancelling columns have a basis whose leading terms are unit
 * vectors. The normal forms of the other columns are then the columns of the minimal map.
 * `generators` are the unit vectors of F_0 that remain.
 */
export function minimize<T>(
  { field, variableCount, degrees: variableDegrees }: Ambient<T>,
  complex: Complex<T>,
): Complex<T> & { generators: number[] } {
  const steps = range(complex.maps.length);
  const cancelling = [[], ...steps.map((step) => cancellingColumns(field, complex, step))];
  const sources = [complex as Pick<Complex<T>, "certainty">];
  const kept: number[][] = [];
  const maps: TermList<T>[][] = [];
  let cancelled = new Set<number>();
  const survivors = (step: number): number[] => {
    const gone = new Set([...cancelling[step], ...cancelled]);
    const degrees = complex.degrees[step];
    return range(degrees.length)
      .filter((index) => !gone.has(index))
      .sort((i, j) => degrees[i] - degrees[j]);
  };
  for (const step of steps.toReversed()) {
    reportProgress("Minimising", steps.length - step, steps.length);
    const shifts = complex.degrees[step];
    const shape = { variableCount, rank: shifts.length, degrees: variableDegrees, shifts };
    const ambient = weightedAmbient(field, shape, [positionRow(shifts), ...gradedRows(shape)]);
    const dropped = new Set(cancelling[step]);
    const column = (index: number): TermList<T> =>
      withoutPositions(complex.maps[step][index], dropped);
    kept[step + 1] = survivors(step + 1);
    const pivots = runSync(
      partialBasis(ambient, arrange(ambient, cancelling[step + 1].map(column))),
    );
    sources.push(pivots);
    maps[step] = new Divider(ambient, pivots.elements).remainders(
      kept[step + 1].map((index) => sortTerms(ambient, column(index))),
    );
    cancelled = new Set(pivots.elements.map((list) => positionAt(list, 0)));
  }
  kept[0] = survivors(0).sort((i, j) => i - j);

  const length = Math.max(
    0,
    kept.findLastIndex((indices) => indices.length > 0),
  );
  return {
    degrees: range(length + 1).map((step) => kept[step].map((k) => complex.degrees[step][k])),
    maps: range(length).map((step) => {
      const places = new Map(kept[step].map((index, place) => [index, place]));
      return maps[step].map((list) => movePositions(list, (position) => places.get(position) ?? 0));
    }),
    generators: kept[0],
    certainty: weakest(...sources),
  };
}
