import { checkDeadline } from "@nullstelle/core/internal";
import { padded, type Address, type Arena, type Workspace } from "@nullstelle/kernels/internal";
import {
  ROW_WORDS,
  rowAddress,
  type Goal,
  type Matrix,
  type ReducedRow,
  type Reduction,
} from "./matrix.js";

/** Reduces one row at a time, and touches only the reducers that it meets. */
export class SparseReduction {
  private readonly work: Address;
  private readonly sums: Address;
  private readonly touched: Address;
  private readonly columns: Address;
  private readonly values: Address;
  /** A reducer, or none, for every column. */
  private readonly pivots: Address;

  /** The reduced rows are placed in `arena`. */
  constructor(
    private readonly workspace: Workspace,
    private readonly prime: number,
    private readonly matrix: Matrix,
    private readonly arena: Arena,
  ) {
    const width = padded(matrix.columnCount);
    this.work = workspace.allocateZeros(4 + 5 * width);
    this.sums = this.work + 16;
    this.touched = this.sums + 8 * width;
    this.columns = this.touched + 4 * width;
    this.values = this.columns + 4 * width;
    this.pivots = workspace.allocate(ROW_WORDS * width);
    workspace.view(this.pivots, ROW_WORDS * width).fill(-1);
    workspace.copy(this.pivots, matrix.reducers.address, ROW_WORDS * matrix.reducers.count);
  }

  /** How many entries of reducers the row `index` meets, and how many it has afterwards. */
  sample(index: number): { met: number; length: number } {
    this.workspace.clear(this.work, 2);
    const length = this.reduce(rowAddress(this.matrix.rows, index), true);
    return { met: new Float64Array(this.workspace.words.buffer, this.work, 1)[0], length };
  }

  /** Reduces every row, or as many as it takes to reach `rankBound`. */
  exact(goal: Goal, rankBound = Infinity): Reduction {
    const { workspace, prime } = this;
    const { kernel } = workspace;
    const rows: ReducedRow[] = [];
    const independent: number[] = [];
    for (let index = 0; index < this.matrix.rows.count && independent.length < rankBound; index++) {
      const length = this.reduce(rowAddress(this.matrix.rows, index), true);
      if (goal === "remainders") {
        rows.push(this.keep(length));
      } else if (length > 0) {
        const inverse = kernel.invert(prime, workspace.words[this.values >>> 2]);
        kernel.addMultiple(prime, this.values, 0, inverse, this.values, length);
        rows.push(this.makePivot(length));
        independent.push(index);
      }
    }
    return { rows: goal === "echelon" ? this.substituteBack(rows) : rows, independent };
  }

  free(): void {
    this.workspace.free(this.pivots, this.work);
  }

  private substituteBack(rows: readonly ReducedRow[]): ReducedRow[] {
    const leads = Int32Array.from(rows, (row) => this.workspace.words[row.columns >>> 2]).sort();
    return Array.from(leads.reverse(), (lead) => {
      const length = this.reduce(this.pivots + 4 * ROW_WORDS * lead, false, 1);
      this.workspace.words[this.columns >>> 2] = lead;
      this.workspace.words[this.values >>> 2] = 1;
      return this.makePivot(length + 1);
    }).reverse();
  }

  private reduce(row: Address, withLead: boolean, skipped = 0): number {
    checkDeadline();
    const { prime, pivots, sums, touched, columns, values, work } = this;
    return this.workspace.kernel.reduceRow(
      prime,
      row,
      Number(withLead),
      pivots,
      this.matrix.columnCount,
      sums,
      touched,
      columns + 4 * skipped,
      values + 4 * skipped,
      work,
    );
  }

  private keep(length: number): ReducedRow {
    const { arena } = this;
    return {
      columns: arena.duplicate(this.columns, length),
      values: arena.duplicate(this.values, length),
      length,
    };
  }

  private makePivot(length: number): ReducedRow {
    const row = this.keep(length);
    const { words } = this.workspace;
    const lead = words[row.columns >>> 2];
    words.set(
      [lead, row.columns + 4, row.values + 4, length - 1],
      (this.pivots >>> 2) + ROW_WORDS * lead,
    );
    return row;
  }
}
