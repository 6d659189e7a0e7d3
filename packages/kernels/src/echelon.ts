import { padded, type Address } from "./modular-exports.js";
import { subtractProduct, type Rows } from "./product.js";
import type { Workspace } from "./workspace.js";

/** How many rows are eliminated among themselves at once, and in how many columns. */
const GROUP = 16;
const WINDOW = 20;
/** How many rows of the form are kept in one allocation. */
const PAGE = 240;

/**
 * A reduced row echelon form that takes in dense rows. All but O(rank) of the work is matrix
 * products: about rank * columns multiply-adds per row, twice that for an independent one.
 */
export class Echelon {
  /** The pivot column of each row, in the order in which the rows were found. */
  readonly pivots: number[] = [];
  /** Bytes from one row to the next, in the form and in what {@link insert} is given. */
  readonly stride: number;
  private readonly width: number;
  private readonly pages: Address[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly prime: number,
    columns: number,
    /** A bound on the rank, to save memory. */
    private readonly mostRows: number,
  ) {
    this.width = padded(columns);
    this.stride = Echelon.strideFor(columns);
  }

  /** An odd number of cache lines, so that a column does not crowd into a few cache sets. */
  static strideFor(columns: number): number {
    return 4 * (padded(columns) | 16);
  }

  /** The row with the pivot `pivots[index]`. */
  row(index: number): Address {
    return this.pages[Math.floor(index / PAGE)] + (index % PAGE) * this.stride;
  }

  /** The indices of the rows by increasing pivot. */
  order(): number[] {
    return this.pivots.map((_, index) => index).sort((i, j) => this.pivots[i] - this.pivots[j]);
  }

  /**
   * Takes in `count` rows, whose padding is zero, and overwrites them. Returns the indices of
   * some that, with the earlier rows, form a basis of the span.
   */
  insert(rows: Address, count: number): number[] {
    const known = this.pivots.length;
    this.reduce(rows, count);
    const independent: number[] = [];
    for (let first = 0; first < count; first += GROUP) {
      const group = rows + first * this.stride;
      const size = Math.min(GROUP, count - first);
      const before = this.pivots.length;
      this.forEachPage(known, before, (page, pivots) => this.eliminate(group, size, page, pivots));
      this.triangulate(group, size).forEach((pivot, index) => {
        if (pivot < 0) return;
        independent.push(first + index);
        this.append(group + index * this.stride, pivot);
      });
      this.substituteBack(known, before);
    }
    this.substituteBack(0, known);
    return independent;
  }

  /** Clears the pivot columns in `count` rows, which are `stride` bytes apart. */
  reduce(rows: Address, count: number, stride = this.stride): void {
    this.forEachPage(0, this.pivots.length, (page, pivots) =>
      this.eliminate(rows, count, page, pivots, stride),
    );
  }

  free(): void {
    for (const page of this.pages) this.workspace.free(page);
  }

  private append(row: Address, pivot: number): void {
    const rank = this.pivots.length;
    if (rank % PAGE === 0) {
      const rows = Math.min(PAGE, this.mostRows - rank);
      this.pages.push(this.workspace.allocate((rows * this.stride) / 4));
    }
    this.pivots.push(pivot);
    this.workspace.copy(this.row(rank), row, this.width);
  }

  private forEachPage(
    from: number,
    to: number,
    visit: (rows: Address, pivots: number[]) => void,
  ): void {
    for (let first = from; first < to;) {
      const end = Math.min(to, first - (first % PAGE) + PAGE);
      visit(this.row(first), this.pivots.slice(first, end));
      first = end;
    }
  }

  /** Clears, in the rows from `from` up to `to`, the pivot columns of all later rows. */
  private substituteBack(from: number, to: number): void {
    this.forEachPage(to, this.pivots.length, (reducers, pivots) => {
      this.forEachPage(from, to, (rows, own) => this.eliminate(rows, own.length, reducers, pivots));
    });
  }

  /** Clears the columns `pivots` of `count` rows with the reduced rows that have those pivots. */
  private eliminate(
    rows: Address,
    count: number,
    reducers: Address,
    pivots: number[],
    stride = this.stride,
  ): void {
    const { workspace } = this;
    const inner = pivots.length;
    const columns = workspace.allocateCopy(pivots);
    const factors: Rows = { address: workspace.allocate(count * inner), stride: 4 * inner };
    workspace.kernel.gatherColumns(
      factors.address,
      factors.stride,
      rows,
      stride,
      count,
      columns,
      inner,
    );
    const skipped = Math.min(...pivots) & ~15;
    subtractProduct(
      workspace,
      this.prime,
      { address: rows + 4 * skipped, stride },
      factors,
      { address: reducers + 4 * skipped, stride: this.stride },
      { rows: count, inner, columns: this.width - skipped },
    );
    workspace.free(factors.address, columns);
  }

  /**
   * Brings at most GROUP rows to reduced form in place; returns each one's pivot, or -1. The row
   * operations are found on a window of columns beside a unit matrix, then applied as a product.
   */
  private triangulate(rows: Address, count: number): number[] {
    const { workspace, prime, stride, width } = this;
    const { kernel } = workspace;
    const wide = WINDOW + GROUP;
    const pivots = workspace.allocate(count);
    const columns = workspace.allocate(WINDOW);
    const small = workspace.allocate(count * wide);
    const saved = workspace.allocate((count * stride) / 4);
    workspace.view(pivots, count).fill(-1);
    for (let first = 0; workspace.view(pivots, count).includes(-1);) {
      const live = kernel.findLiveColumns(
        rows,
        stride,
        count,
        pivots,
        first,
        width,
        columns,
        WINDOW,
      );
      if (live === 0) break;
      workspace.clear(small, count * wide);
      kernel.gatherColumns(small, 4 * wide, rows, stride, count, columns, live);
      for (let i = 0; i < count; i++) workspace.words[(small >>> 2) + i * wide + WINDOW + i] = -1;
      kernel.eliminate(prime, small, wide, count, pivots, columns, live);
      workspace.copy(saved, rows, (count * stride) / 4);
      workspace.clear(rows, (count * stride) / 4);
      subtractProduct(
        workspace,
        prime,
        { address: rows, stride },
        { address: small + 4 * WINDOW, stride: 4 * wide },
        { address: saved, stride },
        { rows: count, inner: count, columns: width },
      );
      first = workspace.words[(columns >>> 2) + live - 1] + 1;
    }
    const found = Array.from(workspace.view(pivots, count));
    workspace.free(saved, small, columns, pivots);
    return found;
  }
}
