import { checkDeadline } from "@nullstelle/core/internal";

/**
 * The exponent vectors with sum at most `total` and entries at most `bounds`, in increasing
 * lexicographic order.
 */
export function boundedExponents(bounds: readonly number[], total: number): number[][] {
  const found: number[][] = [];
  if (total < 0) return found;
  const exponents = bounds.map(() => 0);
  for (let sum = 0; ;) {
    if (found.push([...exponents]) % 4096 === 0) checkDeadline();
    let i = bounds.length - 1;
    for (; i >= 0 && (sum === total || exponents[i] === bounds[i]); i--) {
      sum -= exponents[i];
      exponents[i] = 0;
    }
    if (i < 0) return found;
    exponents[i]++;
    sum++;
  }
}

export function monomialsUpTo(variableCount: number, degree: number): number[][] {
  return boundedExponents(new Array<number>(variableCount).fill(degree), degree);
}

/** Finds the place of a monomial that is in the list. */
export function indexer(
  monomials: readonly (readonly number[])[],
): (m: readonly number[]) => number {
  const places = new Map(monomials.map((monomial, i) => [monomial.join(), i]));
  return (monomial) => places.get(monomial.join()) ?? -1;
}
