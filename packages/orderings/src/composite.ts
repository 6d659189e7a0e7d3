import { NullstelleError } from "@nullstelle/core";
import type { Monomial, TermOrdering, WeightRow } from "./ordering.js";
import { compareByRow, sparseRow } from "./rows.js";
import { degrevlex } from "./standard.js";

/** A run of consecutive variables with an ordering of its own. */
export interface OrderingBlock {
  readonly size: number;
  readonly ordering: TermOrdering;
}

/** Refuses an ordering that was made for another number of variables. */
export function requireVariableCount(
  ordering: { readonly name: string; readonly variableCount?: number },
  count: number,
): void {
  if (ordering.variableCount === undefined || ordering.variableCount === count) return;
  throw new NullstelleError(
    "invalid-argument",
    `The ordering ${ordering.name} is for ${ordering.variableCount} variables, not ${count}.`,
  );
}

function refine(
  row: WeightRow,
  tieBreak: TermOrdering,
): Pick<TermOrdering, "compare" | "weightRows"> {
  const tieRows = tieBreak.weightRows?.bind(tieBreak);
  return {
    compare: (a, b) => compareByRow(row, a, b) || tieBreak.compare(a, b),
    weightRows: tieRows && ((count) => [row, ...tieRows(count)]),
  };
}

/** The weighted degree decides, then `tieBreak`. Takes one integer weight ≥ 0 for each variable. */
export function weightedOrdering(
  weights: readonly number[],
  tieBreak: TermOrdering = degrevlex,
): TermOrdering {
  const row = sparseRow(weights);
  if (row.weights.some((weight) => weight < 0)) {
    throw new NullstelleError(
      "invalid-argument",
      "A negative weight would make its variable smaller than 1, which no term ordering does.",
    );
  }
  requireVariableCount(tieBreak, weights.length);
  return {
    name: `weighted([${weights.join(",")}],${tieBreak.name})`,
    variableCount: weights.length,
    ...refine(row, tieBreak),
  };
}

/** The product ordering: the first block in which two monomials differ decides. */
export function blockOrdering(blocks: readonly OrderingBlock[]): TermOrdering {
  let variableCount = 0;
  const placed = blocks.map(({ size, ordering }) => {
    if (!Number.isInteger(size) || size < 0) {
      throw new NullstelleError("invalid-argument", `A block cannot have ${size} variables.`);
    }
    requireVariableCount(ordering, size);
    variableCount += size;
    return { start: variableCount - size, end: variableCount, ordering };
  });

  function compare(a: Monomial, b: Monomial): number {
    let first = 0;
    while (first < variableCount && a[first] === b[first]) first++;
    for (const { start, end, ordering } of placed) {
      if (first < end) return ordering.compare(a.slice(start, end), b.slice(start, end));
    }
    return 0;
  }

  function weightRows(): WeightRow[] {
    return placed.flatMap(({ start, end, ordering }) =>
      (ordering.weightRows?.(end - start) ?? []).map(({ variables, weights }) => ({
        variables: variables.map((variable) => variable + start),
        weights,
      })),
    );
  }

  return {
    name: `block(${blocks.map(({ size, ordering }) => `${ordering.name}:${size}`).join(",")})`,
    variableCount,
    compare,
    weightRows: blocks.every(({ ordering }) => ordering.weightRows) ? weightRows : undefined,
  };
}

/**
 * An ordering in which every monomial that contains one of the variables with the given indices is
 * larger than all that contain none. The degree in those variables decides, then `tieBreak`, which
 * is therefore the ordering induced on the other variables.
 */
export function eliminationOrdering(
  eliminated: readonly number[],
  tieBreak: TermOrdering = degrevlex,
): TermOrdering {
  const variables = [...new Set(eliminated)].sort((a, b) => a - b);
  const requireBelow = (count: number): void => {
    const stray = variables.find(
      (index) => !Number.isInteger(index) || index < 0 || index >= count,
    );
    if (stray === undefined) return;
    throw new NullstelleError("invalid-argument", `There is no variable ${stray} to eliminate.`);
  };
  requireBelow(tieBreak.variableCount ?? Infinity);
  const { compare, weightRows } = refine({ variables, weights: variables.map(() => 1) }, tieBreak);
  const last = variables.at(-1) ?? -1;
  return {
    name: `elimination([${variables.join(",")}],${tieBreak.name})`,
    variableCount: tieBreak.variableCount,
    compare(a, b) {
      if (last >= a.length) requireBelow(a.length);
      return compare(a, b);
    },
    weightRows:
      weightRows &&
      ((count) => {
        requireBelow(count);
        return weightRows(count);
      }),
  };
}
