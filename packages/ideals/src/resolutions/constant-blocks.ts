import { range } from "@nullstelle/groebner/internal";
import { echelonForm } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import { restrict, type Packed } from "./packed.js";
import type { Complex } from "./schreyer.js";

/** Columns of a map whose constant terms share positions with one another, and with no other. */
export interface ConstantBlock<T> {
  readonly columns: readonly number[];
  readonly positions: readonly number[];
  /** For each of the columns, its constant at each of the positions. */
  readonly entries: T[][];
}

/**
 * The constant part of some `columns` of a graded map, at the positions that `keep` accepts, split
 * into independent blocks. Each finer grading of the module makes the blocks smaller.
 */
export function constantBlocks<T>(
  { context, degrees, maps }: Complex<T>,
  step: number,
  columns: readonly number[],
  keep: (position: number) => boolean = () => true,
): ConstantBlock<T>[] {
  const constants = new Map<number, Packed<T>>();
  const meeting = degrees[step].map((): number[] => []);
  for (const column of columns) {
    context.work.spend(maps[step][column].positions.length / 8);
    const degree = degrees[step + 1][column];
    const part = restrict(maps[step][column], (k) => degrees[step][k] === degree && keep(k));
    if (part.positions.length > 0) constants.set(column, part);
    for (const position of part.positions) meeting[position].push(column);
  }
  const blocks: ConstantBlock<T>[] = [];
  const seen = new Set<number>();
  for (const start of constants.keys()) {
    if (seen.has(start)) continue;
    const members = new Set([start]);
    const places = new Map<number, number>();
    for (const column of members) {
      seen.add(column);
      for (const position of constants.get(column)?.positions ?? []) {
        if (places.has(position)) continue;
        places.set(position, places.size);
        for (const other of meeting[position]) members.add(other);
      }
    }
    // Short columns come first, and so are the ones that cancel: the others then grow least.
    const length = (column: number): number => maps[step][column].positions.length;
    const sorted = [...members].sort((i, j) => length(i) - length(j) || i - j);
    const entries = sorted.map((column) => {
      context.work.spend(places.size / 8);
      const row = new Array<T>(places.size).fill(context.field.zero);
      const part = constants.get(column);
      part?.positions.forEach(
        (position, k) => (row[places.get(position) ?? 0] = part.coefficients[k]),
      );
      return row;
    });
    blocks.push({ columns: sorted, positions: [...places.keys()], entries });
  }
  return blocks;
}

/**
 * A largest set of columns of a graded map whose constant parts are independent. Each of them,
 * with one unit vector of the target, makes a trivial summand of the resolution.
 */
export function cancellingColumns<T>(complex: Complex<T>, step: number): number[] {
  const blocks = constantBlocks(complex, step, range(complex.maps[step].length));
  return blocks.flatMap(({ columns, positions, entries }) => {
    if (columns.length === 1 || positions.length === 1) return columns[0];
    const transposed = fromRows(complex.context.field, entries, positions.length).transpose();
    return echelonForm(transposed).pivots.map((k) => columns[k]);
  });
}
