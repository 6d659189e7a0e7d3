import type { ModuleOrdering, TermOrdering, WeightRow } from "./ordering.js";

function positionRow(rank: number): WeightRow {
  const offsets = Array.from({ length: rank }, (_, position) => rank - 1 - position);
  return { variables: [], weights: [], offsets };
}

/** Position over term: the position decides, with e_0 > e_1 > ..., then `ordering`. */
export function positionFirst(ordering: TermOrdering): ModuleOrdering {
  return {
    name: `positionFirst(${ordering.name})`,
    variableCount: ordering.variableCount,
    compare: (a, i, b, j) => j - i || ordering.compare(a, b),
    weightRows(variableCount, rank) {
      const rows = ordering.weightRows?.(variableCount);
      return rows && [positionRow(rank), ...rows];
    },
  };
}

/** Term over position: `ordering` decides, then the position, with e_0 > e_1 > .... */
export function termFirst(ordering: TermOrdering): ModuleOrdering {
  return {
    name: `termFirst(${ordering.name})`,
    variableCount: ordering.variableCount,
    compare: (a, i, b, j) => ordering.compare(a, b) || j - i,
    weightRows(variableCount, rank) {
      const rows = ordering.weightRows?.(variableCount);
      return rows && [...rows, positionRow(rank)];
    },
  };
}
