import { NullstelleError, type RandomSource } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import {
  BLOCK_BYTES,
  DEPTH,
  Echelon,
  lanesFor,
  type Address,
  type Arena,
  type Call,
  type Workspace,
} from "@nullstelle/kernels/internal";
import {
  rowAddress,
  selectRows,
  type Goal,
  type Matrix,
  type ReducedRow,
  type Reduction,
} from "./matrix.js";
import { Panels } from "./panels.js";

/** The most rows that go to the echelon form together; more would only fall out of the cache. */
const ROUND = 64;
/** How many combinations are taken from one panel before the next has its turn. */
const ROWS_PER_SOURCE = 32;
/** A segment of a panel has 24 bits for its column. */
const MOST_COLUMNS = 2 ** 24;

/**
 * How many random combinations must vanish before the span counts as complete. If it is not, z
 * of them vanish with a chance below 4 p^-z; 2^-64 leaves room for a million matrices within 2^-40.
 */
export function confirmations(prime: number): number {
  return Math.ceil(64 / Math.log2(prime));
}

/** Reduces 8 or 16 rows at a time by all the reducers, and finishes with dense linear algebra. */
export class BlockReduction {
  private readonly lanes: number;
  private readonly freeColumns: number;
  private readonly stride: number;
  /** One block per column and DEPTH more, for each thread. */
  private readonly blocks: Address[];
  private readonly dense: Address;

  /** The reduced rows are placed in `arena`. Call one of the two methods, once. */
  constructor(
    private readonly workspace: Workspace,
    private readonly prime: number,
    private readonly matrix: Matrix,
    private readonly reducers: Panels,
    private readonly arena: Arena,
  ) {
    if (matrix.columnCount >= MOST_COLUMNS) {
      throw new NullstelleError(
        "out-of-memory",
        `A matrix with ${matrix.columnCount} columns does not fit in WebAssembly memory.`,
      );
    }
    this.lanes = lanesFor(prime);
    this.freeColumns = matrix.columnCount - matrix.reducers.count;
    this.stride = Echelon.strideFor(this.freeColumns);
    const threads = reducers.entries > 20_000 ? workspace.threads : 1;
    const words = ((matrix.columnCount + DEPTH) * BLOCK_BYTES) / 4;
    this.blocks = Array.from({ length: threads }, () => workspace.allocate(words));
    this.dense = workspace.allocateZeros((this.round * this.stride) / 4);
  }

  private get round(): number {
    return Math.max(ROUND, this.lanes * this.blocks.length);
  }

  /** Reduces every row, or as many as it takes to reach `rankBound`. */
  exact(goal: Goal, rankBound = Infinity): Reduction {
    const { prime, lanes } = this;
    const { rows, columnCount } = this.matrix;
    const echelon = new Echelon(this.workspace, prime, this.freeColumns, rows.count);
    const remainders: ReducedRow[] = [];
    const independent: number[] = [];
    for (let first = 0; first < rows.count && independent.length < rankBound; first += this.round) {
      const count = Math.min(this.round, rows.count - first);
      this.reduce(count, (blocks, offset) => [
        [
          "loadRows",
          prime,
          blocks,
          columnCount,
          rowAddress(rows, first + offset),
          Math.min(lanes, count - offset),
        ],
      ]);
      if (goal === "echelon") {
        for (const index of echelon.insert(this.dense, count)) independent.push(first + index);
      } else {
        for (let k = 0; k < count; k++)
          remainders.push(this.compress(this.dense + k * this.stride));
      }
    }
    const form = this.finish(echelon);
    return { rows: goal === "echelon" ? form : remainders, independent };
  }

  /**
   * The echelon form from random combinations of the rows, which costs about as many reductions
   * as the rank. Combinations of one panel's rows do until one of them vanishes; only
   * combinations of all the rows can confirm the end.
   */
  mixed(random: RandomSource, rankBound = Infinity): Reduction {
    const { workspace, prime, lanes } = this;
    const { rows, columnCount } = this.matrix;
    const panelCount = Math.ceil(rows.count / DEPTH);
    const dealt = Array.from({ length: rows.count }, (_, k) => k).sort(
      (i, j) => (i % panelCount) - (j % panelCount) || i - j,
    );
    const table = selectRows(workspace, rows, dealt);
    // A panel is transposed when it is first used, and with a known rank most never are.
    const sources = new Map<number, Panels>();
    function sourceAt(index: number): Panels {
      const part = {
        address: rowAddress(table, index * DEPTH),
        count: Math.min(DEPTH, rows.count - index * DEPTH),
      };
      const panel = sources.get(index) ?? new Panels(workspace, part, columnCount, "mixed");
      sources.set(index, panel);
      return panel;
    }
    const echelon = new Echelon(workspace, prime, this.freeColumns, rows.count);
    let everyPanel = panelCount === 1;
    let turn = 0;
    const load = (blocks: Address): Call[] => {
      const calls: Call[] = [["loadRows", prime, blocks, columnCount, 0, 0]];
      for (let k = 0; k < (everyPanel ? panelCount : 1); k++) {
        const seed = [random.below(2 ** 32), random.below(2 ** 32)];
        calls.push(["loadRandom", prime, blocks + columnCount * BLOCK_BYTES, DEPTH, ...seed]);
        const index = everyPanel ? k : Math.floor((lanes * turn++) / ROWS_PER_SOURCE) % panelCount;
        calls.push(sourceAt(index).call(prime, blocks));
      }
      return calls;
    };
    const mostRank = Math.min(rows.count, this.freeColumns, rankBound);
    for (
      let vanished = 0, ending = false;
      vanished < confirmations(prime) && echelon.pivots.length < mostRank;
    ) {
      // Larger rounds suit the dense part, but the last one is half wasted.
      const least = lanes * this.blocks.length;
      const likely = rankBound === Infinity ? echelon.pivots.length / 8 : Infinity;
      const wanted = ending ? least : Math.min(this.round, likely);
      const count = Math.min(
        least * Math.max(1, Math.floor(wanted / least)),
        mostRank - echelon.pivots.length,
      );
      this.reduce(count, load);
      const dependent = count - echelon.insert(this.dense, count).length;
      if (everyPanel) vanished += dependent;
      if (dependent > 0) everyPanel = ending = true;
      else ending = false;
    }
    for (const source of sources.values()) source.free();
    workspace.free(table.address);
    return { rows: this.finish(echelon) };
  }

  /** Reduces the `count` rows that `load` puts into blocks, and leaves them in `dense`. */
  private reduce(count: number, load: (blocks: Address, offset: number) => Call[]): void {
    const { prime, lanes, stride } = this;
    const skipped = this.matrix.reducers.count * BLOCK_BYTES;
    for (let offset = 0; offset < count;) {
      checkDeadline();
      const tasks: Call[][] = [];
      for (; tasks.length < this.blocks.length && offset < count; offset += lanes) {
        const blocks = this.blocks[tasks.length];
        const target = this.dense + offset * stride;
        tasks.push([
          ...load(blocks, offset),
          this.reducers.call(prime, blocks),
          [
            "storeRows",
            prime,
            blocks + skipped,
            this.freeColumns,
            target,
            stride,
            Math.min(lanes, count - offset),
          ],
        ]);
      }
      this.workspace.runAll(tasks);
    }
  }

  private compress(row: Address): ReducedRow {
    const [columns] = this.blocks;
    const values = columns + 4 * this.freeColumns;
    const length = this.workspace.kernel.compress(
      row,
      this.freeColumns,
      this.matrix.reducers.count,
      columns,
      values,
    );
    return {
      columns: this.arena.duplicate(columns, length),
      values: this.arena.duplicate(values, length),
      length,
    };
  }

  private finish(echelon: Echelon): ReducedRow[] {
    const rows = echelon.order().map((index) => this.compress(echelon.row(index)));
    echelon.free();
    this.workspace.free(this.dense, ...this.blocks);
    return rows;
  }
}
