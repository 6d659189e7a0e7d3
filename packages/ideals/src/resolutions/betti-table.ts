import type { Certainty } from "@nullstelle/core";
import { range } from "@nullstelle/groebner/internal";

/** F_step has `count` generators of this `degree`. */
export interface BettiNumber {
  readonly step: number;
  readonly degree: number;
  readonly count: number;
}

/** The ranks and degrees of a minimal free resolution. */
export interface BettiTable {
  /** The ranks of F_0, F_1, ...; [0] for the zero module. */
  readonly total: readonly number[];
  /** Those that are not zero, by step and then by degree. */
  readonly graded: readonly BettiNumber[];
  /** The length of the resolution. */
  readonly projectiveDimension: number;
  /** The largest degree - step; -Infinity for the zero module. */
  readonly regularity: number;
  readonly certainty: Certainty;
  /** One column for each step and one row for each degree - step, under a row of totals. */
  toString(): string;
}

/** Longer runs of empty rows are left out of the printed table. */
const MOST_EMPTY_ROWS = 8;

function printTable(total: readonly number[], graded: readonly BettiNumber[]): string {
  const rows = new Map<number, string[]>();
  const emptyRow = (): string[] => total.map(() => ".");
  for (const { step, degree, count } of graded) {
    rows.set(degree - step, (rows.get(degree - step) ?? emptyRow()).with(step, String(count)));
  }
  const labels = [...rows.keys()]
    .sort((a, b) => a - b)
    .flatMap((label, k, all) => {
      const gap = k + 1 < all.length ? all[k + 1] - label : 1;
      return gap > MOST_EMPTY_ROWS + 1 ? [label] : range(gap).map((offset) => label + offset);
    });
  const lines = [
    ["", ...total.map((_, step) => String(step))],
    ["total:", ...total.map(String)],
    ...labels.map((label) => [`${label}:`, ...(rows.get(label) ?? emptyRow())]),
  ];
  const widths = lines[0].map((_, k) =>
    lines.reduce((most, line) => Math.max(most, line[k].length), 0),
  );
  return lines.map((line) => line.map((cell, k) => cell.padStart(widths[k])).join(" ")).join("\n");
}

/** The table in which F_k has `degrees[k]`, less one generator for each entry of `cancelled[k]`. */
export function tabulate(
  degrees: readonly (readonly number[])[],
  cancelled: readonly (readonly number[])[],
  certainty: Certainty,
): BettiTable {
  const graded = degrees.flatMap((list, step) => {
    const counts = new Map<number, number>();
    for (const degree of list) counts.set(degree, (counts.get(degree) ?? 0) + 1);
    for (const degree of cancelled[step] ?? []) counts.set(degree, (counts.get(degree) ?? 0) - 1);
    return [...counts]
      .filter(([, count]) => count > 0)
      .sort(([a], [b]) => a - b)
      .map(([degree, count]) => ({ step, degree, count }));
  });
  const projectiveDimension = graded.at(-1)?.step ?? 0;
  const total = range(projectiveDimension + 1).map(() => 0);
  for (const { step, count } of graded) total[step] += count;
  const regularity = graded.reduce((most, b) => Math.max(most, b.degree - b.step), -Infinity);
  const toString = (): string => printTable(total, graded);
  return { total, graded, projectiveDimension, regularity, certainty, toString };
}
