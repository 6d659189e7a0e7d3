import { checkDeadline } from "@nullstelle/core/internal";
import { BLOCK_BYTES, DEPTH, padded, type Address } from "./modular-exports.js";
import type { Call } from "./crew.js";
import type { Workspace } from "./workspace.js";

/** A dense matrix of balanced residues in a workspace. The stride between rows counts bytes. */
export interface Rows {
  readonly address: Address;
  readonly stride: number;
}

/** The multiply-adds of one call: few enough to notice a deadline, enough to hide a hand-over. */
const LARGEST_TASK = 2 ** 26;
const SMALLEST_SHARED_TASK = 2 ** 17;

/** C -= A B. The rows of B and C must be padded to whole blocks. */
export function subtractProduct(
  workspace: Workspace,
  prime: number,
  c: Rows,
  a: Rows,
  b: Rows,
  size: { rows: number; inner: number; columns: number },
): void {
  const { rows, inner, columns } = size;
  const work = rows * inner * columns;
  if (work === 0) return;
  const threads = work < SMALLEST_SHARED_TASK ? 1 : workspace.threads;
  const width = padded(Math.ceil(columns / threads / Math.ceil(work / LARGEST_TASK)));
  const scratchBytes = DEPTH * BLOCK_BYTES;
  const scratch = workspace.allocate((threads * scratchBytes) / 4);
  for (let first = 0; first < columns;) {
    checkDeadline();
    const tasks: Call[][] = [];
    for (; tasks.length < threads && first < columns; first += width) {
      const operands = [
        c.address + 4 * first,
        c.stride,
        a.address,
        a.stride,
        b.address + 4 * first,
        b.stride,
      ];
      const sizes = [rows, inner, Math.min(width, columns - first)];
      tasks.push([
        ["subtractProduct", prime, ...operands, ...sizes, scratch + tasks.length * scratchBytes],
      ]);
    }
    workspace.runAll(tasks);
  }
  workspace.free(scratch);
}
