import type { Monomial, TermOrdering, WeightRow } from "./ordering.js";
import { degreeRow, singleEntryRow } from "./rows.js";

function compareDegrees(a: Monomial, b: Monomial): number {
  let difference = 0;
  for (let k = 0; k < a.length; k++) difference += a[k] - b[k];
  return difference;
}

function compareLexicographically(a: Monomial, b: Monomial): number {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return a[k] - b[k];
  return 0;
}

function lexicographicRows(count: number): WeightRow[] {
  return Array.from({ length: count }, (_, variable) => singleEntryRow(variable, 1));
}

/** The first variable whose exponents differ decides. */
export const lex: TermOrdering = {
  name: "lex",
  compare: compareLexicographically,
  weightRows: lexicographicRows,
};

/** The total degree decides, then {@link lex}. */
export const deglex: TermOrdering = {
  name: "deglex",
  compare: (a, b) => compareDegrees(a, b) || compareLexicographically(a, b),
  weightRows: (count) => (count === 0 ? [] : [degreeRow(count), ...lexicographicRows(count - 1)]),
};

/** The total degree decides, then the last variable that differs: the smaller exponent wins. */
export const degrevlex: TermOrdering = {
  name: "degrevlex",
  compare(a, b) {
    let degreeDifference = 0;
    let lastDifference = 0;
    for (let k = 0; k < a.length; k++) {
      const difference = b[k] - a[k];
      degreeDifference -= difference;
      if (difference !== 0) lastDifference = difference;
    }
    return degreeDifference || lastDifference;
  },
  weightRows(count) {
    const rows = count === 0 ? [] : [degreeRow(count)];
    for (let variable = count - 1; variable > 0; variable--) {
      rows.push(singleEntryRow(variable, -1));
    }
    return rows;
  },
};
