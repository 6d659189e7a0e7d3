import type { Address, Arena, Workspace } from "@nullstelle/kernels/internal";
import type { Goal, ReducedRow } from "./matrix.js";
import { NO_LEAD, type Stored, type Support } from "./stored.js";
import type { SymbolicMatrix } from "./symbolic-preprocessing.js";

/** A row joins a support if it fills this share of its part. The rest is stored as zeros. */
const LEAST_DENSITY = 0.85;
const SUPPORTS_TRIED = 4;

/** A stored row, with the columns of its lead and its tail. */
export interface Placed {
  readonly polynomial: Stored;
  readonly leadColumn: number;
  readonly columns: Address;
}

/** A row without its leading 1, if the goal gives it one. */
export function tailOf(row: ReducedRow, goal: Goal): ReducedRow {
  if (goal === "remainders") return row;
  return { columns: row.columns + 4, values: row.values + 4, length: row.length - 1 };
}

/** The first index at which the increasing list has at least `column`. */
function search(columns: Int32Array, column: number): number {
  let low = 0;
  for (let high = columns.length; low < high;) {
    const middle = (low + high) >> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns reduced rows into polynomials in `arena`, sharing supports where that wastes little. */
export function storeRows(
  workspace: Workspace,
  matrix: SymbolicMatrix,
  rows: readonly ReducedRow[],
  goal: Goal,
  arena: Arena,
): Placed[] {
  const recent: { support: Support; columns: Address }[] = [];
  const monomials = new Int32Array(matrix.columnCount).fill(-1);
  const monomialOf = (column: number): number =>
    monomials[column] < 0 ? (monomials[column] = matrix.monomialOf(column)) : monomials[column];
  const scratch = workspace.allocate(matrix.columnCount);

  function place(row: ReducedRow): Placed {
    const tail = tailOf(row, goal);
    const leadColumn = goal === "echelon" ? workspace.words[row.columns >>> 2] : NO_LEAD;
    const lead = leadColumn === NO_LEAD ? NO_LEAD : monomialOf(leadColumn);
    for (const { support, columns } of tail.length > 4 ? recent : []) {
      const start = search(
        workspace.view(columns, support.length),
        workspace.words[tail.columns >>> 2],
      );
      const length = support.length - start;
      if (tail.length > length || tail.length < LEAST_DENSITY * length) continue;
      if (
        !workspace.kernel.spread(
          tail.columns,
          tail.values,
          tail.length,
          columns + 4 * start,
          length,
          scratch,
        )
      )
        continue;
      support.shared = true;
      const polynomial = { lead, support, start, values: arena.duplicate(scratch, length) };
      return { polynomial, leadColumn, columns: columns + 4 * start };
    }
    const support = { monomials: arena.allocate(tail.length), length: tail.length, shared: false };
    for (let k = 0; k < tail.length; k++) {
      const monomial = monomialOf(workspace.words[(tail.columns >>> 2) + k]);
      workspace.words[(support.monomials >>> 2) + k] = monomial;
    }
    recent.unshift({ support, columns: tail.columns });
    recent.length = Math.min(recent.length, SUPPORTS_TRIED);
    const polynomial = {
      lead,
      support,
      start: 0,
      values: arena.duplicate(tail.values, tail.length),
    };
    return { polynomial, leadColumn, columns: tail.columns };
  }

  // The longest rows go first, since the shorter ones tend to lie within them.
  const placed = new Array<Placed>(rows.length);
  const order = rows.map((_, k) => k).sort((i, j) => rows[j].length - rows[i].length || i - j);
  for (const index of order) placed[index] = place(rows[index]);
  workspace.free(scratch);
  return placed;
}
