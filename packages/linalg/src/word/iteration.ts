import { checkDeadline } from "@nullstelle/core/internal";
import { multiplyModulo } from "@nullstelle/fields/internal";
import { BLOCK_BYTES, lanesFor, padded, withWorkspace } from "@nullstelle/kernels/internal";
import { rowOf, type Packed } from "./packed.js";

/** The kernel is about this many times faster for each entry than a loop over nonzero entries. */
const KERNEL_ADVANTAGE = 16;

/** A square matrix that is applied to many row vectors, one after the other. */
export class Iteration {
  private readonly denseRows: number[] = [];
  /** The nonzero entries of the other rows, each as row, column and value. */
  private readonly scattered: number[] = [];

  constructor(
    private readonly prime: number,
    private readonly a: Packed,
  ) {
    const { scattered } = this;
    for (let i = 0; i < a.rowCount; i++) {
      const [row, start] = [rowOf(a, i), scattered.length];
      const most = start + (3 * row.length) / KERNEL_ADVANTAGE;
      for (let j = 0; j < row.length && scattered.length <= most; j++) {
        if (row[j] !== 0) scattered.push(i, j, row[j]);
      }
      if (scattered.length <= most) continue;
      scattered.length = start;
      this.denseRows.push(i);
    }
  }

  /** The cost of one step, as a share of that for a dense matrix. */
  get density(): number {
    const size = this.a.rowCount;
    return (
      (this.denseRows.length * size + (KERNEL_ADVANTAGE * this.scattered.length) / 3) / size ** 2
    );
  }

  /** Shows `visit` the vectors vA, ..., vA^count. */
  run(v: Int32Array, count: number, visit: (vector: Int32Array) => void): void {
    const { prime, a, denseRows, scattered } = this;
    const [size, width, height] = [a.rowCount, padded(a.rowCount), denseRows.length];
    withWorkspace((workspace) => {
      const { kernel } = workspace;
      const rows = workspace.allocateZeros(height * width);
      denseRows.forEach((i, k) =>
        workspace.writeResidues(prime, rows + 4 * k * width, rowOf(a, i)),
      );
      const blocks = workspace.allocate((height * width * BLOCK_BYTES) / lanesFor(prime) / 4);
      kernel.packRows(prime, blocks, rows, 4 * width, height, width);
      const [factors, product] = [workspace.allocate(height), workspace.allocate(width)];
      const negated = new Int32Array(height);
      for (let step = 0, vector = v; step < count; step++) {
        checkDeadline();
        for (let k = 0; k < height; k++) negated[k] = (prime - vector[denseRows[k]]) % prime;
        workspace.writeResidues(prime, factors, negated);
        workspace.clear(product, width);
        kernel.subtractFromRow(prime, product, factors, blocks, height, width);
        const next = workspace.readResidues(prime, product, size);
        for (let k = 0; k < scattered.length; k += 3) {
          const column = scattered[k + 1];
          const sum =
            next[column] - prime + multiplyModulo(vector[scattered[k]], scattered[k + 2], prime);
          next[column] = sum + ((sum >> 31) & prime);
        }
        visit(next);
        vector = next;
      }
    });
  }
}
