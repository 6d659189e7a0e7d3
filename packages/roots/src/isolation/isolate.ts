import { invariant, reportProgress, type Computation } from "@nullstelle/core/internal";
import type { Evaluator } from "../evaluation/evaluator.js";
import { ballAround, mayBeReal } from "../numbers/ball.js";
import { rootDisc, type RootDisc } from "./disc.js";
import { improveGroups } from "./improve.js";
import { NodeSet, type Node } from "./nodes.js";
import { isolateByStride, strideOf } from "./radicals.js";
import { rootBound, startingPoints } from "./start.js";

/** From this degree on, it pays to take the roots of h(t^k) from those of h. */
const STRIDE_DEGREE = 12;

/** While few nodes move, the others are weighed again only this often. */
const ROUNDS_BETWEEN_FULL_WEIGHINGS = 16;

/** Moves the nodes until each weight is below 1/32n of the distance to the nearest other node. */
function* settle(f: Evaluator): Computation<readonly Node[]> {
  const bound = f.support.length === 1 ? 0 : rootBound(f);
  const set = new NodeSet(f, startingPoints(f), bound);
  const margin = Math.log2(32 * f.degree) + 0.1;
  const isOpen = (node: Node): boolean => node.weightBound > node.nearest - margin;
  let watched = set.nodes;
  for (let round = 1; ; round++) {
    yield* set.weigh(watched);
    const openCount = watched.filter(isOpen).length;
    reportProgress("isolating roots", f.degree - openCount, f.degree);
    if (openCount === 0 && watched === set.nodes) return watched;
    const groups = set.linked(watched, isOpen);
    improveGroups(set, groups, bound);
    const moved = groups.flat();
    const few = moved.length > 0 && moved.length * 8 < f.degree;
    watched = few && round % ROUNDS_BETWEEN_FULL_WEIGHINGS !== 0 ? moved : set.nodes;
  }
}

/**
 * A disc for each real root of the squarefree f, and for each root above the real axis.
 *
 * The roots are the eigenvalues of diag(b) - w (1, ..., 1), for nodes b with weights w. Once the
 * nodes have settled, Gershgorin's discs of radius n |w| are disjoint, so each holds one root, and
 * the equation 1 + sum of w_j / (z - b_j) = 0 puts it within 2 |w|. If that disc meets the real
 * axis, the conjugate root is too near to be another node's, so the root is real.
 */
export function* isolateRoots(f: Evaluator): Computation<RootDisc[]> {
  if (f.degree < 1) return [];
  const stride = strideOf(f);
  if (stride > 1 && f.degree >= STRIDE_DEGREE)
    return yield* isolateByStride(f, stride, isolateRoots);
  const discs: RootDisc[] = [];
  let count = 0;
  for (const { point, weightBound, nearest, slope } of yield* settle(f)) {
    const ball = ballAround(point, weightBound + 1);
    const real = mayBeReal(ball);
    if (!real && point.im < 0n) continue;
    const centre = real ? { re: point.re, im: 0n, exponent: point.exponent } : point;
    discs.push(rootDisc(ballAround(centre, ball.error), nearest - 1, slope));
    count += real ? 1 : 2;
  }
  invariant(count === f.degree, "the roots are symmetric about the real axis");
  return discs;
}
