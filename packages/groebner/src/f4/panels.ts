import { checkDeadline } from "@nullstelle/core/internal";
import {
  Arena,
  BLOCK_BYTES,
  DEPTH,
  padded,
  type Address,
  type Call,
  type Workspace,
} from "@nullstelle/kernels/internal";
import { countEntries, rowAddress, type RowTable } from "./matrix.js";

// The words of a panel; see assembly/modular/panels.ts.
const PANEL_WORDS = 6;
const SEGMENTS = 2;
const SEGMENT_COUNT = 3;
const VALUES = 5;

/**
 * What the rows are:
 * - `reducers`: row k is subtracted times the block of column k;
 * - `traced`: the same, with coefficients that change; see {@link Panels.refresh};
 * - `mixed`: whole rows, subtracted times the blocks that follow the last column.
 */
type Role = "reducers" | "traced" | "mixed";

/** Sparse rows in the transposed form that the block kernel reads: 5 bytes an entry. */
export class Panels {
  readonly count: number;
  entries = 0;
  private readonly address: Address;
  private readonly arena: Arena;
  private readonly traced: { addresses: Address; entries: number }[] = [];

  constructor(
    private readonly workspace: Workspace,
    rows: RowTable,
    columnCount: number,
    role: Role,
  ) {
    const arena = (this.arena = new Arena(workspace));
    this.count = Math.ceil(rows.count / DEPTH);
    this.address = arena.allocate(PANEL_WORDS * this.count);
    const mixed = role === "mixed";
    const threads = this.count > 3 ? workspace.threads : 1;
    const width = padded(columnCount);
    const cursors = workspace.allocateZeros(threads * width);
    const segments = workspace.allocate(threads * width);
    for (let first = 0; first < this.count; first += threads) {
      checkDeadline();
      const tasks: Call[][] = [];
      for (let k = first; k < Math.min(first + threads, this.count); k++) {
        const part = {
          address: rowAddress(rows, k * DEPTH),
          count: Math.min(DEPTH, rows.count - k * DEPTH),
        };
        const entries = countEntries(workspace, part) + (mixed ? part.count : 0);
        const indices = arena.allocate(Math.ceil(entries / 4));
        const values = arena.allocate(entries);
        const source = (mixed ? columnCount : k * DEPTH) * BLOCK_BYTES;
        workspace.words.set([source, part.count, 0, 0, indices, values], this.panel(k) >>> 2);
        this.entries += entries;
        if (role === "traced") this.traced.push({ addresses: values, entries });
        const own = 4 * width * (k - first);
        const flags = [Number(mixed), Number(role === "traced")];
        const columns = [mixed ? 0 : k * DEPTH, columnCount];
        tasks.push([
          [
            "transposePanel",
            this.panel(k),
            part.address,
            ...flags,
            ...columns,
            cursors + own,
            segments + own,
          ],
        ]);
      }
      workspace.runAll(tasks).forEach((count, task) => {
        const kept = arena.duplicate(segments + 4 * width * task, count);
        workspace.words[(this.panel(first + task) >>> 2) + SEGMENTS] = kept;
        workspace.words[(this.panel(first + task) >>> 2) + SEGMENT_COUNT] = count;
      });
    }
    workspace.free(segments, cursors);
  }

  /** The call that applies the rows to `blocks`. */
  call(prime: number, blocks: Address): Call {
    return ["applyPanels", prime, blocks, this.address, this.count];
  }

  /** Copies the present coefficients of traced rows to `buffer`, and reads them there from now on. */
  refresh(buffer: Address): void {
    let values = buffer;
    this.traced.forEach(({ addresses, entries }, k) => {
      this.workspace.kernel.gather(values, 0, addresses, entries);
      this.workspace.words[(this.panel(k) >>> 2) + VALUES] = values;
      values += 4 * entries;
    });
  }

  free(): void {
    this.arena.free();
  }

  private panel(index: number): Address {
    return this.address + 4 * PANEL_WORDS * index;
  }
}
