import type { Field } from "@nullstelle/fields";
import { wordPrimeOf } from "@nullstelle/fields/internal";
import { Arena, withWorkspace } from "@nullstelle/kernels/internal";
import { Heap } from "@nullstelle/polynomials/internal";
import { range } from "./ambient.js";
import { arithmeticOf, type Fractions } from "./buchberger/arithmetic.js";
import type { Work } from "./buchberger/work.js";
import { COLUMNS, LEAD, LENGTH, ROW_WORDS, VALUES, type RowTable } from "./f4/matrix.js";
import { chooseMethod, reduceMatrix } from "./f4/reduction.js";
import { NO_LEAD } from "./f4/stored.js";

/**
 * Sparse rows: row r has the entries from starts[r] up to starts[r + 1]. The first `subjectCount`
 * are to be reduced. Row pivotRows[k] has an unwritten 1 in column k, and its entries further right.
 */
export interface TriangularSystem<T> {
  readonly columnCount: number;
  readonly subjectCount: number;
  readonly pivotRows: readonly number[];
  readonly starts: readonly number[];
  readonly columns: readonly number[];
  readonly values: readonly T[];
}

export interface SparseRow<T> {
  readonly columns: readonly number[];
  readonly values: readonly T[];
}

/** With fewer entries, setting up the kernel costs more than it saves. */
const FEWEST_KERNEL_ENTRIES = 500;

function reduceModuloPrime(prime: number, system: TriangularSystem<number>): SparseRow<number>[] {
  const { starts, columnCount } = system;
  return withWorkspace((workspace) => {
    const columns = workspace.allocateCopy(system.columns);
    const values = workspace.allocate(system.values.length);
    workspace.writeResidues(prime, values, system.values);
    function tableOf(rows: readonly number[], hasLeads: boolean): RowTable {
      const address = workspace.allocate(ROW_WORDS * Math.max(1, rows.length));
      const words = workspace.view(address, ROW_WORDS * rows.length);
      rows.forEach((row, k) => {
        words[ROW_WORDS * k + LEAD] = hasLeads ? k : NO_LEAD;
        words[ROW_WORDS * k + COLUMNS] = columns + 4 * starts[row];
        words[ROW_WORDS * k + VALUES] = values + 4 * starts[row];
        words[ROW_WORDS * k + LENGTH] = starts[row + 1] - starts[row];
      });
      return { address, count: rows.length };
    }
    const reducers = tableOf(system.pivotRows, true);
    const matrix = { columnCount, reducers, rows: tableOf(range(system.subjectCount), false) };
    const arena = new Arena(workspace);
    const method = chooseMethod(
      workspace,
      prime,
      matrix,
      { goal: "remainders", mayMix: false },
      arena,
    );
    return reduceMatrix(workspace, prime, matrix, "remainders", method, arena).rows.map((row) => {
      const [at, residues] = [
        workspace.view(row.columns, row.length),
        workspace.view(row.values, row.length),
      ];
      const reduced = { columns: [] as number[], values: [] as number[] };
      for (let k = 0; k < row.length; k++) {
        reduced.columns.push(at[k]);
        reduced.values.push(residues[k] + ((residues[k] >> 31) & prime));
      }
      return reduced;
    });
  });
}

function reduceOverField<T>(
  field: Field<T>,
  system: TriangularSystem<T>,
  work: Work,
): SparseRow<T>[] {
  const { starts, columns, pivotRows } = system;
  const arithmetic = arithmeticOf(field);
  const { ring, size } = arithmetic;
  const rows = new Array<Fractions<unknown> | undefined>(starts.length).fill(undefined);
  const rowAt = (row: number): Fractions<unknown> =>
    (rows[row] ??= arithmetic.split(system.values.slice(starts[row], starts[row + 1])));
  const sums = new Array<unknown>(system.columnCount).fill(undefined);
  return range(system.subjectCount).map((subject) => {
    const waiting = new Heap<number>((a, b) => b - a);
    const present = new Set<number>();
    function add(row: number, factor: unknown): void {
      const { numerators } = rowAt(row);
      if (numerators.length > 0)
        work.spend(numerators.length * (1 + size(factor) * size(numerators[0])));
      numerators.forEach((numerator, k) => {
        const column = columns[starts[row] + k];
        const product = ring.multiply(factor, numerator);
        if (sums[column] === undefined) {
          waiting.push(column);
          present.add(column);
        }
        sums[column] = sums[column] === undefined ? product : ring.add(sums[column], product);
      });
    }
    add(subject, ring.one);
    let { denominator } = rowAt(subject);
    const remaining: number[] = [];
    const numerators: unknown[] = [];
    while (waiting.size > 0) {
      const column = waiting.pop();
      const value = sums[column];
      sums[column] = undefined;
      present.delete(column);
      if (ring.isZero(value)) continue;
      if (column >= pivotRows.length) {
        remaining.push(column);
        numerators.push(value);
        continue;
      }
      const { factor, scale } = arithmetic.cancel(value, rowAt(pivotRows[column]).denominator);
      if (scale !== undefined) {
        work.spend(present.size * (1 + size(scale) * size(value)));
        for (const other of present) sums[other] = ring.multiply(sums[other], scale);
        denominator = ring.multiply(denominator, scale);
      }
      add(pivotRows[column], factor);
    }
    work.spend(numerators.length * (4 + 80 * size(denominator)));
    return { columns: remaining, values: arithmetic.join(numerators, denominator) };
  });
}

/** What remains of each subject, exactly, once the columns that have a pivot row are cleared. */
export function reduceRows<T>(
  field: Field<T>,
  system: TriangularSystem<T>,
  work: Work,
): SparseRow<T>[] {
  const prime = wordPrimeOf(field);
  return prime === undefined || system.columns.length < FEWEST_KERNEL_ENTRIES
    ? reduceOverField(field, system, work)
    : (reduceModuloPrime(prime, system as TriangularSystem<number>) as SparseRow<T>[]);
}
