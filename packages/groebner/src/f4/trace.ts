import { Arena, NARROW_LIMIT, type Address, type Workspace } from "@nullstelle/kernels/internal";
import { BlockReduction } from "./block-reduction.js";
import {
  COLUMNS,
  countEntries,
  LEAD,
  LENGTH,
  ROW_WORDS,
  rowAddress,
  type Goal,
  type Matrix,
  type ReducedRow,
  type RowTable,
} from "./matrix.js";
import { Panels } from "./panels.js";
import { chooseMethod, reduceMatrix } from "./reduction.js";
import { tailOf, type Placed } from "./store-rows.js";
import { NO_LEAD, tailLength } from "./stored.js";

/** One matrix, cut down to what mattered, and where its rows went. */
interface Step {
  readonly matrix: Matrix;
  readonly goal: Goal;
  /** Absent where the sparse method is the faster. */
  readonly panels: Panels | undefined;
  readonly results: readonly Placed[];
}

/**
 * The linear algebra of one run, to be done again on other coefficients. A replay has no pairs,
 * no monomials and no rows that vanish, and overwrites the polynomials of the first run in place.
 */
export class Trace {
  /** The multiply-adds of a replay, roughly. */
  work = 0;
  private readonly steps: Step[] = [];
  private readonly arena: Arena;

  constructor(private readonly workspace: Workspace) {
    this.arena = new Arena(workspace);
  }

  /** Notes that the rows `kept` of `matrix` gave `results`. */
  record(matrix: Matrix, goal: Goal, kept: readonly number[], results: readonly Placed[]): void {
    if (kept.length === 0) return;
    const { workspace } = this;
    const renumbered = this.reachableColumns(matrix, kept);
    const reducers: number[] = [];
    let columnCount = 0;
    renumbered.forEach((reached, column) => {
      if (reached && column < matrix.reducers.count) reducers.push(column);
      renumbered[column] = reached ? columnCount++ : -1;
    });
    const temporary = new Arena(workspace);
    const numbers = temporary.allocate(renumbered.length);
    workspace.words.set(renumbered, numbers >>> 2);
    const copier = (arena: Arena): ColumnCopier => columnCopier(workspace, numbers, arena);
    const rows = this.copyRows(matrix.rows, kept, renumbered, this.arena, copier(this.arena));
    const pruned = {
      columnCount,
      rows,
      reducers: this.copyRows(matrix.reducers, reducers, renumbered, temporary, copier(temporary)),
    };
    // Replays use narrow primes, so that is the size to choose for.
    const sparse =
      chooseMethod(
        workspace,
        NARROW_LIMIT,
        pruned,
        { goal, mayMix: false, traced: true },
        temporary,
      ) === "sparse";
    const copyColumns = copier(this.arena);
    this.steps.push({
      goal,
      matrix: {
        ...pruned,
        reducers: sparse
          ? this.copyRows(matrix.reducers, reducers, renumbered, this.arena, copyColumns)
          : { address: 0, count: reducers.length },
      },
      panels: sparse ? undefined : new Panels(workspace, pruned.reducers, columnCount, "traced"),
      results: results.map(({ polynomial, leadColumn, columns }) => ({
        polynomial,
        leadColumn: leadColumn === NO_LEAD ? NO_LEAD : renumbered[leadColumn],
        columns: copyColumns(columns, tailLength(polynomial)),
      })),
    });
    const echelon = goal === "echelon" ? kept.length * (columnCount - reducers.length) : 0;
    this.work += (kept.length + 16) * (countEntries(workspace, pruned.reducers) + echelon) + 50_000;
    temporary.free();
  }

  /** Runs every step modulo `prime`. Fails if a rank, a lead or a support differs from the first run. */
  replay(prime: number): boolean {
    const { workspace } = this;
    const arena = new Arena(workspace);
    return this.steps.every(({ matrix, goal, panels, results }) => {
      panels?.refresh(arena.allocate(panels.entries));
      const { rows } = panels
        ? new BlockReduction(workspace, prime, matrix, panels, arena).exact(goal)
        : reduceMatrix(workspace, prime, matrix, goal, "sparse", arena);
      const same =
        rows.length === results.length &&
        rows.every((row, k) => this.overwrite(results[k], row, goal));
      arena.free();
      return same;
    });
  }

  private overwrite(
    { polynomial, leadColumn, columns }: Placed,
    row: ReducedRow,
    goal: Goal,
  ): boolean {
    const { words, kernel } = this.workspace;
    if (goal === "echelon" && words[row.columns >>> 2] !== leadColumn) return false;
    const tail = tailOf(row, goal);
    return (
      kernel.spread(
        tail.columns,
        tail.values,
        tail.length,
        columns,
        tailLength(polynomial),
        polynomial.values,
      ) !== 0
    );
  }

  /** A 1 for each column that the rows meet, directly or through reducers. */
  private reachableColumns(matrix: Matrix, kept: readonly number[]): Int32Array {
    const { words } = this.workspace;
    const reached = new Int32Array(matrix.columnCount);
    // Rows that share a list of columns end at the same word; each word is visited once.
    const visitedFrom = new Map<number, number>();
    function visit(row: Address): void {
      const at = row >>> 2;
      if (words[at + LEAD] !== NO_LEAD) reached[words[at + LEAD]] = 1;
      const first = words[at + COLUMNS] >>> 2;
      const end = first + words[at + LENGTH];
      const visited = visitedFrom.get(end) ?? end;
      for (let k = first; k < visited; k++) reached[words[k]] = 1;
      if (first < visited) visitedFrom.set(end, first);
    }
    for (const index of kept) visit(rowAddress(matrix.rows, index));
    for (let column = 0; column < matrix.reducers.count; column++) {
      if (reached[column]) visit(rowAddress(matrix.reducers, column));
    }
    return reached;
  }

  private copyRows(
    table: RowTable,
    indices: readonly number[],
    renumbered: Int32Array,
    arena: Arena,
    copyColumns: ColumnCopier,
  ): RowTable {
    const { workspace } = this;
    const copy = { address: arena.allocate(ROW_WORDS * indices.length), count: indices.length };
    indices.forEach((index, k) => {
      const row = workspace.view(rowAddress(table, index), ROW_WORDS).slice();
      if (row[LEAD] !== NO_LEAD) row[LEAD] = renumbered[row[LEAD]];
      row[COLUMNS] = copyColumns(row[COLUMNS] >>> 0, row[LENGTH]);
      workspace.words.set(row, rowAddress(copy, k) >>> 2);
    });
    return copy;
  }
}

type ColumnCopier = (columns: Address, length: number) => Address;

/** Copies lists of columns under their new `numbers`. The end of an earlier list is not copied again. */
function columnCopier(workspace: Workspace, numbers: Address, arena: Arena): ColumnCopier {
  const byEnd = new Map<Address, { address: Address; length: number }>();
  return (columns, length) => {
    let copy = byEnd.get(columns + 4 * length);
    if (copy === undefined || copy.length < length) {
      copy = { address: arena.allocate(length), length };
      workspace.kernel.gather(copy.address, numbers, columns, length);
      byEnd.set(columns + 4 * length, copy);
    }
    return copy.address + 4 * (copy.length - length);
  };
}
