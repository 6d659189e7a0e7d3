import { modularFactors } from "./patterns.js";
import { splitRationalRoots } from "./roots.js";
import { recombine } from "./van-hoeij.js";

/**
 * The irreducible factors of a primitive squarefree integer polynomial, in no fixed order. They
 * are primitive, with positive leading coefficients. Proved.
 */
export function factorSquarefreeIntegers(f: readonly bigint[]): bigint[][] {
  const { roots, rest } = splitRationalRoots(f[f.length - 1] < 0n ? f.map((c) => -c) : f);
  const linear = roots.map(({ numerator, denominator }) => [-numerator, denominator]);
  if (rest.length === 1) return linear;
  const image = rest.length > 4 ? modularFactors(rest) : undefined;
  return linear.concat(image === undefined ? [rest] : recombine(rest, image));
}
