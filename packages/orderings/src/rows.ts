import { NullstelleError } from "@nullstelle/core";
import type { Monomial, WeightRow } from "./ordering.js";

const LARGEST_WEIGHT = 2 ** 31 - 1;

/** Drops the zeros of a row, after checking that its entries are integers of at most 31 bits. */
export function sparseRow(entries: readonly number[]): WeightRow {
  if (!Array.isArray(entries)) {
    throw new NullstelleError("invalid-argument", "Expected the weights as a list of integers.");
  }
  const variables: number[] = [];
  const weights: number[] = [];
  for (const [variable, weight] of entries.entries()) {
    if (!Number.isInteger(weight) || Math.abs(weight) > LARGEST_WEIGHT) {
      throw new NullstelleError(
        "invalid-argument",
        `A weight must be an integer of absolute value below 2^31, not ${weight}.`,
      );
    }
    if (weight === 0) continue;
    variables.push(variable);
    weights.push(weight);
  }
  return { variables, weights };
}

export function singleEntryRow(variable: number, weight: number): WeightRow {
  return { variables: [variable], weights: [weight] };
}

export function degreeRow(variableCount: number): WeightRow {
  return sparseRow(new Array<number>(variableCount).fill(1));
}

/** The sign of row·a − row·b, exact also where the sums pass 2^53. */
export function compareByRow(row: WeightRow, a: Monomial, b: Monomial): number {
  const { variables, weights } = row;
  let difference = 0;
  let magnitude = 0;
  for (let k = 0; k < variables.length; k++) {
    const summand = weights[k] * (a[variables[k]] - b[variables[k]]);
    difference += summand;
    magnitude += Math.abs(summand);
  }
  if (magnitude <= Number.MAX_SAFE_INTEGER) return Math.sign(difference);
  let exact = 0n;
  for (const [k, variable] of variables.entries()) {
    exact += BigInt(weights[k]) * BigInt(a[variable] - b[variable]);
  }
  return Math.sign(Number(exact));
}
