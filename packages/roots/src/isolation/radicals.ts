// The roots of t^shift h(t^stride) from those of h. Symmetric systems give such polynomials, and
// the work that is quadratic in the degree is then done on h alone.
import { checkDeadline, type Computation } from "@nullstelle/core/internal";
import { Evaluator } from "../evaluation/evaluator.js";
import {
  addBalls,
  ballAround,
  conjugate,
  divideBalls,
  integerBall,
  lowerSize,
  multiplyBalls,
  powerOfBall,
  upperSize,
  type Ball,
} from "../numbers/ball.js";
import { exactDifference, ORIGIN, sizeOf, toScaled, type Dyadic } from "../numbers/dyadic.js";
import { refineDisc, rootDisc, type RootDisc } from "./disc.js";
import { polar } from "./start.js";

/** The gcd of the gaps between the powers of f. */
export function strideOf({ support }: Evaluator): number {
  let stride = 0;
  for (const power of support) {
    for (let rest = power - support[0]; rest !== 0;) [stride, rest] = [rest, stride % rest];
    if (stride === 1) break;
  }
  return stride;
}

/**
 * A ball around the k-th root of u that `start` is near, with a relative radius of 2^-bits / k.
 * Where |t^k / u - 1| ≤ e ≤ 1/4, such a root is within 2 e |t| / k of t.
 */
function radical(u: Ball, k: number, start: Dyadic, bits: number): Ball {
  const working = bits + Math.log2(k) + 16;
  const negated = { ...u, re: -u.re, im: -u.im };
  const size = sizeOf(start);
  for (let t = ballAround(start, -Infinity); ;) {
    checkDeadline();
    const power = powerOfBall(t, k, working);
    const excess = addBalls(power, negated, working);
    const relative = upperSize(excess) - lowerSize(u) + 1;
    if (relative <= -bits) return ballAround(t, upperSize(t) + relative - Math.log2(k));
    const slope = multiplyBalls(power, integerBall(BigInt(k)), working);
    const step = divideBalls(multiplyBalls(excess, t, working), slope, Math.floor(size - working));
    t = ballAround(exactDifference(t, step), -Infinity);
  }
}

/** The discs of the roots t of f with t^k at this root of h or at its conjugate. */
function discsAbove(f: Evaluator, h: Evaluator, k: number, given: RootDisc): RootDisc[] {
  let u = given;
  while (lowerSize(u) < u.error + 4)
    u = refineDisc(h, u, u.error - Math.max(32, u.separation - u.error));
  // Within |t| / k of t, the k-th power moves at most 3 k |u| / |t| times as far as t does.
  const room = Math.min(0, u.separation - upperSize(u) - 2) - 1;
  const bits = Math.log2(f.degree) + 4 - room;
  u = refineDisc(h, u, lowerSize(u) - bits - 4);

  const size = sizeOf(u) / k;
  const separation = size - Math.log2(k) + room;
  const slope = u.slope + Math.log2(k) + (k - 1 + f.support[0]) * size;
  const { re, im } = toScaled(u);
  const halfTurns = Math.atan2(im, re) / Math.PI;
  const discs: RootDisc[] = [];
  for (let j = 0; j < k; j++) {
    const angle = (u.im === 0n ? (re < 0 ? 1 : 0) : halfTurns) + 2 * j;
    if (u.im === 0n && angle > k) break;
    const start = polar(size, (angle * Math.PI) / k);
    const isReal = u.im === 0n && angle % k === 0;
    const ball = radical(u, k, isReal ? { ...start, im: 0n } : start, bits);
    discs.push(rootDisc(ball.im < 0n ? conjugate(ball) : ball, separation, slope));
  }
  return discs;
}

/** The discs of a squarefree f with this stride, given a way to isolate the roots of h. */
export function* isolateByStride(
  f: Evaluator,
  stride: number,
  isolate: (h: Evaluator) => Computation<RootDisc[]>,
): Computation<RootDisc[]> {
  const [shift] = f.support;
  const h = new Evaluator(f.coefficients.filter((_, power) => power % stride === shift));
  const discs = (yield* isolate(h)).flatMap((disc) => discsAbove(f, h, stride, disc));
  if (shift === 0) return discs;
  const separation = discs.reduce((least, disc) => Math.min(least, lowerSize(disc)), Infinity) - 1;
  const zero = ballAround(ORIGIN, separation - Math.log2(f.degree) - 32);
  return [...discs, rootDisc(zero, separation, h.sizes[0])];
}
