import { checkDeadline } from "@nullstelle/core/internal";
import type { Evaluator } from "../evaluation/evaluator.js";
import { ballAround, divideBalls, lowerSize, upperSize, type Ball } from "../numbers/ball.js";
import { exactDifference, sizeOf, withExponent } from "../numbers/dyadic.js";
import { logSum } from "../numbers/logarithms.js";

/**
 * A ball that holds exactly one root of a squarefree f of degree n, and is narrow:
 * 8 n 2^error ≤ 2^separation. Its centre is real exactly if the root is.
 */
export interface RootDisc extends Ball {
  /** log2 of a lower bound on the distance from the centre, now or later, to every other root. */
  readonly separation: number;
  /** About log2 |f'| at the root, to within one. */
  readonly slope: number;
}

export function rootDisc(ball: Ball, separation: number, slope: number): RootDisc {
  return {
    re: ball.re,
    im: ball.im,
    exponent: ball.exponent,
    error: ball.error,
    separation,
    slope,
  };
}

/**
 * Shrinks the disc to a radius of at most 2^tolerance by Newton's method.
 *
 * At a distance d from the root, f'/f = 1/d + s with |s| ≤ n / 2^separation and |d s| ≤ 1/8. The
 * step f/f' therefore misses by d^2 s / (1 + d s), which is below 2 |f/f'|^2 |s|.
 */
export function refineDisc(f: Evaluator, start: RootDisc, tolerance: number): RootDisc {
  const { separation, slope } = start;
  const curvature = Math.log2(f.degree) - separation;
  let disc = start;
  while (disc.error > tolerance) {
    checkDeadline();
    // Halving from the end keeps every step but the last as cheap as it can be.
    let goal = tolerance;
    while (goal < 2 * disc.error + curvature + 1) goal = (goal - curvature - 3) / 2;
    const unit = Math.floor(Math.min(goal, disc.error - 2)) - 5;
    const value = f.at(disc, slope + unit);
    const derivative = f.derivative.at(disc, slope + unit - disc.error);
    const step = divideBalls(value, derivative, unit);
    const centre = exactDifference(withExponent(disc, unit), step);
    const missed = logSum(2 * upperSize(step) + curvature + 1, logSum(step.error, unit + 0.5));
    disc = rootDisc(ballAround(centre, missed), separation, slope);
  }
  return disc;
}

/**
 * Whether `divisor`, which must divide f, vanishes at the disc's root. With r = 2^separation / 8n,
 * |divisor / divisor'| at the centre is at most 8r/7 if it does and at least 8r if it does not.
 */
export function divisorVanishes(divisor: Evaluator, degree: number, disc: RootDisc): boolean {
  if (divisor.degree < 1) return false;
  if (divisor.degree === degree) return true;
  const radius = disc.separation - Math.log2(degree) - 3;
  const largest = divisor.largestTerm(logSum(sizeOf(disc), radius));
  for (let bits = 64; ; bits *= 2) {
    const value = divisor.at(disc, largest - bits);
    const derivative = divisor.derivative.at(disc, largest - bits - radius);
    if (upperSize(value) < lowerSize(derivative) + radius + 2) return true;
    if (lowerSize(value) > upperSize(derivative) + radius + 1) return false;
  }
}
