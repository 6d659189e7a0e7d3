import type { Address, Workspace } from "@nullstelle/kernels/internal";

// The words of a sparse row; see assembly/modular/sparse.ts.
export const ROW_WORDS = 4;
export const LEAD = 0;
export const COLUMNS = 1;
export const VALUES = 2;
export const LENGTH = 3;

/** Consecutive sparse rows. */
export interface RowTable {
  readonly address: Address;
  readonly count: number;
}

/**
 * Rows to reduce, and reducers. Reducer k has its leading 1 in column k and its other entries
 * further right. The columns without a reducer follow, by decreasing monomial.
 */
export interface Matrix {
  readonly columnCount: number;
  readonly reducers: RowTable;
  readonly rows: RowTable;
}

/** The nonzero entries of a reduced row, by increasing column. */
export interface ReducedRow {
  readonly columns: Address;
  readonly values: Address;
  readonly length: number;
}

/** Either each row's remainder, or the reduced echelon form of these by increasing pivot. */
export type Goal = "remainders" | "echelon";

export interface Reduction {
  readonly rows: ReducedRow[];
  /** Rows of the matrix that alone give the same echelon form; absent if rows were mixed at random. */
  readonly independent?: number[];
}

export function rowAddress(table: RowTable, index: number): Address {
  return table.address + 4 * ROW_WORDS * index;
}

export function countEntries(workspace: Workspace, table: RowTable): number {
  let entries = 0;
  for (let k = 0; k < table.count; k++)
    entries += workspace.words[(rowAddress(table, k) >>> 2) + LENGTH];
  return entries;
}

/** A new table of the rows with these indices. */
export function selectRows(
  workspace: Workspace,
  table: RowTable,
  indices: readonly number[],
): RowTable {
  const selected = {
    address: workspace.allocate(ROW_WORDS * indices.length),
    count: indices.length,
  };
  indices.forEach((index, k) =>
    workspace.copy(rowAddress(selected, k), rowAddress(table, index), ROW_WORDS),
  );
  return selected;
}
