import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { ideal } from "@nullstelle/groebner";
import { integerKernel } from "@nullstelle/linalg";
import { eliminationOrdering, weightedOrdering } from "@nullstelle/orderings";
import { dot, primitiveVector, separatingFunctional, type IntegerVector } from "./separation.js";
import {
  binomialOf,
  binomialRing,
  integerRow,
  integerRows,
  vectorOf,
  type IntegerMatrix,
} from "./toric.js";

/** Minimise cost·x over the integer vectors x ≥ 0 with matrix·x = rightSide. Entries may be negative. */
export interface IntegerProgram {
  readonly matrix: IntegerMatrix;
  readonly rightSide: readonly (number | bigint)[];
  readonly cost: readonly (number | bigint)[];
}

/** With the kind `unbounded` there are solutions of arbitrarily low cost. */
export type IntegerProgramResult =
  | { readonly kind: "optimal"; readonly solution: readonly bigint[]; readonly cost: bigint }
  | { readonly kind: "infeasible" }
  | { readonly kind: "unbounded" };

/** An integer solution of any signs: Euclid's algorithm on the last entries of the kernel of (A | −b). */
function integerSolution(
  rows: readonly IntegerVector[],
  rightSide: IntegerVector,
  count: number,
): IntegerVector | undefined {
  let best: IntegerVector = new Array<bigint>(count + 1).fill(0n);
  for (let other of integerKernel(
    rows.map((row, i) => [...row, -rightSide[i]]),
    count + 1,
  ) as IntegerVector[]) {
    while (other[count] !== 0n) {
      checkDeadline();
      const [quotient, divisor] = [best[count] / other[count], other];
      [best, other] = [divisor, best.map((entry, k) => entry - quotient * divisor[k])];
    }
  }
  const sign = best[count];
  return sign === 1n || sign === -1n
    ? best.slice(0, count).map((entry) => sign * entry)
    : undefined;
}

/**
 * Weights ≥ 0 that rank the solutions as `cost` does. By linear programming duality there are none
 * exactly if a direction x ≥ 0 with A·x = 0 lowers the cost.
 */
function nonNegativeCost(
  rows: readonly IntegerVector[],
  cost: IntegerVector,
): number[] | undefined {
  const rays = cost.map((entry, k) => [...rows.map((row) => row[k]), entry]);
  let weights = cost;
  if (cost.some((entry) => entry < 0n)) {
    const functional = separatingFunctional(rays, [...rows.map(() => 0n), -1n]);
    if (functional === undefined) return undefined;
    weights = rays.map((ray) => dot(functional, ray));
  }
  const small = primitiveVector(weights).map(Number);
  if (small.every((weight) => weight < 2 ** 31)) return small;
  throw new NullstelleError("overflow", "The costs, once made non-negative, must stay below 2^31.");
}

/** The normal form of a monomial, taking each binomial as often in a row as it fits. */
function descend(start: IntegerVector, moves: readonly IntegerVector[]): IntegerVector {
  let point = start;
  for (let moved = true; moved;) {
    moved = false;
    for (const move of moves) {
      checkDeadline();
      const times = move
        .flatMap((entry, k) => (entry > 0n ? point[k] / entry : []))
        .reduce((least, quotient) => (quotient < least ? quotient : least));
      if (times === 0n) continue;
      point = point.map((entry, k) => entry - times * move[k]);
      moved = true;
    }
  }
  return point;
}

/**
 * Solves an integer program by Conti and Traverso's method, with one more variable for the inverse
 * of the product of the others: the normal form of any integer solution is the cheapest natural
 * one. The Gröbner basis does not depend on the right side, whose size therefore matters little.
 * The result is proved.
 */
export function integerProgram(program: IntegerProgram): IntegerProgramResult {
  const count = program?.cost?.length;
  const cost = integerRow(program?.cost, count ?? 0, "The cost");
  const rows = integerRows(program.matrix, count);
  const start = integerSolution(
    rows,
    integerRow(program.rightSide, rows.length, "The right side"),
    count,
  );
  if (start === undefined) return { kind: "infeasible" };

  const weights = nonNegativeCost(rows, cost);
  const ordering = weights && weightedOrdering([...weights, 0]);
  const ring = binomialRing(count + 1, eliminationOrdering([count], ordering));
  const lattice = [
    ...integerKernel(rows, count).map((vector) => [...vector, 0n]),
    ring.variables.map(() => 1n),
  ];
  const binomials = lattice.map((vector) => binomialOf(ring, vector));
  const moves = ideal(ring, binomials).basis({ certify: true }).polynomials.map(vectorOf);

  const lift = start.reduce((most, entry) => (-entry > most ? -entry : most), 0n);
  const end = descend([...start.map((entry) => entry + lift), lift], moves);
  if (end[count] > 0n) return { kind: "infeasible" };
  if (weights === undefined) return { kind: "unbounded" };
  const solution = end.slice(0, count);
  return { kind: "optimal", solution, cost: dot(cost, solution) };
}
