import { rationalRootsOfSquarefree } from "@nullstelle/factor/internal";
import type { Rational } from "@nullstelle/fields";
import { primitivePart } from "@nullstelle/fields/internal";
import type { Evaluator } from "../evaluation/evaluator.js";
import { refineDisc, type RootDisc } from "../isolation/disc.js";
import { mayEqual } from "../numbers/ball.js";
import {
  fractionOver,
  homogeneousValue,
  shortFraction,
  toleranceForDenominator,
} from "./fractions.js";

function isRoot({ coefficients, degree }: Evaluator, value: Rational): boolean {
  return (
    coefficients[degree] % value.denominator === 0n &&
    homogeneousValue(coefficients, degree, value) === 0n
  );
}

/** Refines a real disc until it shows a rational root or rules one out. Short ones show early. */
function rationalRootIn(f: Evaluator, start: RootDisc): Rational | undefined {
  const enough = -f.sizes[f.degree] - 10;
  let disc = start;
  for (let bits = 64; 4 * toleranceForDenominator(bits) > enough; bits *= 2) {
    disc = refineDisc(f, disc, toleranceForDenominator(bits));
    const value = shortFraction(disc, bits);
    if (value !== undefined && isRoot(f, value)) return value;
  }
  const value = fractionOver(refineDisc(f, disc, enough), f.coefficients[f.degree]);
  return value !== undefined && isRoot(f, value) ? value : undefined;
}

/**
 * For each disc of the squarefree f, its root if that is rational. Such a root is a multiple of
 * 1/lc(f). Where that takes many bits of many real roots, lifting the few roots modulo a prime is
 * cheaper than refining them all.
 */
export function rationalRoots(f: Evaluator, discs: readonly RootDisc[]): (Rational | undefined)[] {
  const realCount = discs.filter((disc) => disc.im === 0n).length;
  const isDear = realCount > 4 && f.degree > 24 && realCount * f.sizes[f.degree] > 32 * f.degree;
  const all = isDear ? rationalRootsOfSquarefree(primitivePart(f.coefficients)) : undefined;
  return discs.map((disc) => {
    if (disc.im !== 0n) return undefined;
    if (all === undefined) return rationalRootIn(f, disc);
    return all.find((value) => mayEqual(disc, value));
  });
}
