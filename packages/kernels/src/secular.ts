import { checkDeadline } from "@nullstelle/core/internal";
import { binary } from "./generated/secular.js";
import { ScratchKernel } from "./scratch.js";

/** The equation constant + sum of w_j / (z - b_j) = 0, for distinct nodes b of modulus about 1 or less. */
export interface SecularEquation {
  readonly constant: number;
  readonly nodeX: readonly number[];
  readonly nodeY: readonly number[];
  readonly weightX: readonly number[];
  readonly weightY: readonly number[];
}

const MOST_SWEEPS = 60;

/** Where the kernel keeps the first of a term's six doubles; the others follow two apart. */
function placeOf(term: number): number {
  return 12 * (term >> 1) + (term & 1);
}

let kernel:
  | ScratchKernel<{
      step(pairCount: number, constant: number, term: number, twist: number): number;
    }>
  | undefined;

/** Moves the nodes towards the solutions by Aberth's iteration, as far as doubles can tell. */
export function solveSecular({ constant, nodeX, nodeY, weightX, weightY }: SecularEquation): {
  x: number[];
  y: number[];
} {
  const pairCount = (nodeX.length + 1) >> 1;
  const { doubles, exports } = (kernel ??= new ScratchKernel(binary)).reserve(96 * pairCount);
  for (let term = 0; term < 2 * pairCount; term++) {
    const place = placeOf(term);
    const isPadding = term === nodeX.length;
    doubles[place] = doubles[place + 8] = isPadding ? 1e40 : nodeX[term];
    doubles[place + 2] = doubles[place + 10] = isPadding ? 0 : nodeY[term];
    doubles[place + 4] = isPadding ? 0 : weightX[term];
    doubles[place + 6] = isPadding ? 0 : weightY[term];
  }
  let moving = nodeX.map((_, term) => term);
  for (let sweep = 1; sweep <= MOST_SWEEPS && moving.length > 0; sweep++) {
    // An iteration that starts on a line of symmetry would never leave it.
    const twist = sweep % 8 === 0 ? 0.125 : 0;
    moving = moving.filter((term, index) => {
      if ((index & 63) === 63) checkDeadline();
      return exports.step(pairCount, constant, term, twist) !== 0;
    });
  }
  return {
    x: nodeX.map((_, term) => doubles[placeOf(term) + 8]),
    y: nodeX.map((_, term) => doubles[placeOf(term) + 10]),
  };
}
