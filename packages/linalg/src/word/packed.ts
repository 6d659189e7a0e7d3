import { multiplyMatrices, reducedEchelonForm } from "@nullstelle/kernels/internal";

/** Residues modulo a prime below 2^31, row by row, as the kernels take them. */
export interface Packed {
  readonly entries: Int32Array;
  readonly rowCount: number;
  readonly columnCount: number;
}

export function zeros(rowCount: number, columnCount: number): Packed {
  return { entries: new Int32Array(rowCount * columnCount), rowCount, columnCount };
}

export function pack(rows: readonly ArrayLike<number>[], columnCount: number): Packed {
  const packed = zeros(rows.length, columnCount);
  rows.forEach((row, i) => packed.entries.set(row, i * columnCount));
  return packed;
}

export function rowOf({ entries, columnCount }: Packed, i: number): Int32Array {
  return entries.subarray(i * columnCount, (i + 1) * columnCount);
}

export function unpack({ entries, rowCount, columnCount }: Packed): number[][] {
  const rows: number[][] = [];
  for (let i = 0; i < rowCount; i++) {
    const row: number[] = [];
    for (let k = i * columnCount, end = k + columnCount; k < end; k++) row.push(entries[k]);
    rows.push(row);
  }
  return rows;
}

export function select(a: Packed, rows: readonly number[], columns: readonly number[]): Packed {
  const part = zeros(rows.length, columns.length);
  let k = 0;
  for (const i of rows)
    for (const j of columns) part.entries[k++] = a.entries[i * a.columnCount + j];
  return part;
}

export function transpose({ entries, rowCount, columnCount }: Packed): Packed {
  const transposed = zeros(columnCount, rowCount);
  for (let i = 0; i < rowCount; i++) {
    for (let j = 0; j < columnCount; j++)
      transposed.entries[j * rowCount + i] = entries[i * columnCount + j];
  }
  return transposed;
}

export function multiply(prime: number, a: Packed, b: Packed): Packed {
  const [rowCount, inner, columnCount] = [a.rowCount, b.rowCount, b.columnCount];
  if (rowCount * inner * columnCount === 0) return zeros(rowCount, columnCount);
  const entries = multiplyMatrices(prime, a.entries, b.entries, rowCount, inner, columnCount);
  return { entries, rowCount, columnCount };
}

/** The nonzero rows of the reduced row echelon form. */
export function echelon(prime: number, a: Packed): Packed & { pivots: number[] } {
  const { rowCount, columnCount } = a;
  if (rowCount * columnCount === 0) return { ...zeros(0, columnCount), pivots: [] };
  const { pivots, entries } = reducedEchelonForm(prime, a.entries, rowCount, columnCount);
  return {
    entries: entries.subarray(0, pivots.length * columnCount),
    rowCount: pivots.length,
    columnCount,
    pivots,
  };
}
