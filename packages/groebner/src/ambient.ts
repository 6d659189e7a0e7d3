import type { Field } from "@nullstelle/fields";
import { degrevlex, type Monomial, type WeightRow } from "@nullstelle/orderings";
import type { TermSpace } from "./term-list.js";

/** The shape of a ring or free module, with the grading that steers the choice of pairs. */
export interface Shape {
  readonly variableCount: number;
  /** Absent for a ring, whose term lists have no positions. */
  readonly rank?: number;
  /** The positive degrees of the variables; 1 by default. */
  readonly degrees?: readonly number[];
  /** The degrees of the unit vectors; 0 by default. */
  readonly shifts?: readonly number[];
}

/** A ring or free module as the engines see it: no names, and one way to compare terms. */
export interface Ambient<T> extends Shape {
  readonly field: Field<T>;
  readonly weightRows?: readonly WeightRow[];
  compare(a: Monomial, i: number, b: Monomial, j: number): number;
}

/** An ambient whose ordering is given by weight rows, so that F4 can work in it. */
export interface WeightedAmbient<T> extends Ambient<T> {
  readonly weightRows: readonly WeightRow[];
}

export function range(length: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index < length; index++) indices.push(index);
  return indices;
}

export function weightedAmbient<T>(
  field: Field<T>,
  { variableCount, rank, degrees, shifts }: Shape,
  weightRows: readonly WeightRow[],
): WeightedAmbient<T> {
  function compare(a: Monomial, i: number, b: Monomial, j: number): number {
    for (const { variables, weights, offsets } of weightRows) {
      let difference = offsets === undefined ? 0 : offsets[i] - offsets[j];
      for (let k = 0; k < variables.length; k++) {
        difference += weights[k] * (a[variables[k]] - b[variables[k]]);
      }
      if (difference !== 0) return difference;
    }
    return 0;
  }
  return { field, variableCount, rank, degrees, shifts, weightRows, compare };
}

/** The row whose value on a term is its degree. */
export function degreeRow({ variableCount, degrees, shifts }: Shape): WeightRow {
  const variables = range(variableCount);
  return { variables, weights: degrees ?? variables.map(() => 1), offsets: shifts };
}

/** The row that looks at the position alone. */
export function positionRow(offsets: readonly number[]): WeightRow {
  return { variables: [], weights: [], offsets };
}

/** Degree, then reverse lexicographic, then position: the ordering with the cheapest bases. */
export function gradedRows(shape: Shape): WeightRow[] {
  const { variableCount, rank } = shape;
  const reverse = range(variableCount).map((k) => ({
    variables: [variableCount - 1 - k],
    weights: [-1],
  }));
  return rank === undefined
    ? [degreeRow(shape), ...reverse.slice(0, -1)]
    : [degreeRow(shape), ...reverse, positionRow(range(rank).map((position) => -position))];
}

/** The ambient of that shape that is ordered by {@link gradedRows}. */
export function gradedAmbient<T>(field: Field<T>, shape: Shape): WeightedAmbient<T> {
  const ambient = weightedAmbient(field, shape, gradedRows(shape));
  if (shape.rank !== undefined || shape.degrees !== undefined) return ambient;
  return { ...ambient, compare: (a, _i, b) => degrevlex.compare(a, b) };
}

/**
 * `ambient` with the grading that its first weight row defines, if that row gives every variable
 * a positive weight. Otherwise the ordering refines no degree, and the result is undefined.
 */
export function withOwnGrading<T>(ambient: Ambient<T>): Ambient<T> | undefined {
  if (ambient.variableCount === 0) return ambient;
  const first = ambient.weightRows?.[0];
  if (first === undefined) return undefined;
  const degrees = new Array<number>(ambient.variableCount).fill(0);
  first.variables.forEach((variable, k) => (degrees[variable] += first.weights[k]));
  if (degrees.some((degree) => degree <= 0)) return undefined;
  const standard = degrees.every((degree) => degree === 1);
  return { ...ambient, degrees: standard ? undefined : degrees, shifts: first.offsets };
}

/** The plain-data part of `ambient`, or undefined if its ordering has no weight rows. */
export function termSpaceOf(ambient: Ambient<unknown>): TermSpace | undefined {
  const { variableCount, rank, weightRows, degrees, shifts } = ambient;
  if (weightRows === undefined) return undefined;
  return {
    variableCount,
    weightRows: weightRows.map(({ variables, weights, offsets }) =>
      offsets === undefined ? { variables, weights } : { variables, weights, offsets },
    ),
    ...(rank === undefined ? {} : { rank }),
    ...(degrees === undefined ? {} : { degrees }),
    ...(shifts === undefined ? {} : { shifts }),
  };
}
