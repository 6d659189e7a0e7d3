import { Echelon } from "./echelon.js";
import { padded } from "./modular-exports.js";
import { subtractProduct, type Rows } from "./product.js";
import { withWorkspace, type Workspace } from "./workspace.js";

// Matrices here are residues in [0, p), row by row, for a prime p below 2^31.

function writeRows(
  workspace: Workspace,
  prime: number,
  entries: Int32Array,
  rows: number,
  columns: number,
  stride = 4 * padded(columns),
): Rows {
  const address = workspace.allocateZeros((rows * stride) / 4);
  for (let i = 0; i < rows; i++) {
    workspace.writeResidues(
      prime,
      address + i * stride,
      entries.subarray(i * columns, (i + 1) * columns),
    );
  }
  return { address, stride };
}

/** The product of `a`, which is rows × inner, and `b`, which is inner × columns. */
export function multiplyMatrices(
  prime: number,
  a: Int32Array,
  b: Int32Array,
  rows: number,
  inner: number,
  columns: number,
): Int32Array {
  return withWorkspace((workspace) => {
    const left = writeRows(workspace, prime, a, rows, inner);
    const right = writeRows(workspace, prime, b, inner, columns);
    const width = padded(columns);
    const negated = { address: workspace.allocateZeros(rows * width), stride: 4 * width };
    subtractProduct(workspace, prime, negated, left, right, { rows, inner, columns });
    const source = workspace.view(negated.address, rows * width);
    const product = new Int32Array(rows * columns);
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        const value = -source[i * width + j];
        product[i * columns + j] = value + ((value >> 31) & prime);
      }
    }
    return product;
  });
}

const ROWS_AT_ONCE = 64;

/** The reduced row echelon form, of the same size with its zero rows last, and its pivot columns. */
export function reducedEchelonForm(
  prime: number,
  entries: Int32Array,
  rows: number,
  columns: number,
): { pivots: number[]; entries: Int32Array } {
  return withWorkspace((workspace) => {
    const echelon = new Echelon(workspace, prime, columns, Math.min(rows, columns));
    for (let first = 0; first < rows && echelon.pivots.length < columns; first += ROWS_AT_ONCE) {
      const count = Math.min(ROWS_AT_ONCE, rows - first);
      const rest = entries.subarray(first * columns);
      const { address } = writeRows(workspace, prime, rest, count, columns, echelon.stride);
      echelon.insert(address, count);
      workspace.free(address);
    }
    const order = echelon.order();
    const reduced = new Int32Array(rows * columns);
    order.forEach((index, row) => {
      reduced.set(workspace.readResidues(prime, echelon.row(index), columns), row * columns);
    });
    return { pivots: order.map((index) => echelon.pivots[index]), entries: reduced };
  });
}
