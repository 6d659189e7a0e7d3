import type { Generator } from "./generators.js";

const MOST_VARIABLES = 64;
const MOST_STEPS = 2e6;

/**
 * The number of monomials outside a zero-dimensional ideal, or `undefined` if this way takes long.
 * It cuts the staircase into slices along the last variable, which change only at the generators'
 * exponents. For the dense staircases of solved systems that is far quicker than pivots.
 */
export function countBySlices(generators: readonly Generator[]): bigint | undefined {
  const variableCount = generators[0].exponents.length;
  let steps = variableCount > MOST_VARIABLES ? Infinity : 0;
  function count(dividing: readonly Generator[], variable: number): bigint {
    if (variable < 0) return 1n;
    steps += dividing.length;
    const sorted = dividing.toSorted((a, b) => a.exponents[variable] - b.exponents[variable]);
    let total = 0n;
    for (let k = 0, level = 0; steps <= MOST_STEPS; k++) {
      const { exponents, support } = sorted[k];
      if (exponents[variable] > level) {
        total += BigInt(exponents[variable] - level) * count(sorted.slice(0, k), variable - 1);
        level = exponents[variable];
      }
      // In this slice the generator is a power of the variable, so nothing lies above it.
      if (support[0] === variable) break;
    }
    return total;
  }
  const total = count(generators, variableCount - 1);
  return steps <= MOST_STEPS ? total : undefined;
}
