import { solveSecular } from "@nullstelle/kernels/internal";
import {
  exactDifference,
  exactSum,
  fromDoubles,
  ORIGIN,
  scaledSize,
  sizeOf,
  toScaled,
  withExponent,
  type Dyadic,
  type Scaled,
} from "../numbers/dyadic.js";
import { scaleDouble } from "../numbers/logarithms.js";
import { Partition } from "../numbers/partition.js";
import type { Node, NodeSet } from "./nodes.js";
import { polar } from "./start.js";

/** Coordinates (z - origin) / 2^scale, in which a group of nodes fills the unit disc. */
interface Frame {
  readonly origin: Dyadic;
  readonly scale: number;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** Distances in a frame below 2^FLOOR are too small to square. */
const FLOOR = -250;

function largestSize(numbers: readonly Scaled[]): number {
  return numbers.reduce((most, z) => Math.max(most, scaledSize(z)), -Infinity);
}

/** Centres the frame on the group if it is a cluster, and on zero otherwise. */
function frameOf(group: readonly Node[]): Frame {
  const tightest = group.reduce((a, b) => (b.nearest < a.nearest ? b : a));
  let origin = tightest.point;
  let offsets = group.map((node) => toScaled(exactDifference(node.point, origin)));
  let extent = group.length === 1 ? tightest.nearest : largestSize(offsets);
  if (group.length > 1 && extent > sizeOf(origin) - 8) {
    origin = ORIGIN;
    offsets = group.map((node) => toScaled(node.point));
    extent = largestSize(offsets);
  }
  const scale = Math.ceil(extent);
  return {
    origin,
    scale,
    x: offsets.map((z) => scaleDouble(z.re, z.exponent - scale)),
    y: offsets.map((z) => scaleDouble(z.im, z.exponent - scale)),
  };
}

/** Groups the nodes at these places by the spot of the frame that they crowd into. */
function crowds({ x, y }: Frame, places: readonly number[]): number[][] {
  const partition = new Partition(places.length);
  places.forEach((i, a) => {
    const reach = (Math.abs(x[i]) + Math.abs(y[i])) * 2 ** -32 + 2 ** (FLOOR + 20);
    places.forEach((j, b) => {
      if (Math.abs(x[i] - x[j]) + Math.abs(y[i] - y[j]) < reach) partition.join(a, b);
    });
  });
  return partition.classes(places);
}

/** Moves the nodes at these places of the frame, as if all other nodes were roots. */
function solveInFrame(
  set: NodeSet,
  group: readonly Node[],
  frame: Frame,
  places: readonly number[],
  bound: number,
): void {
  const weights = places.map((place) => group[place].weight);
  const weightScale = Math.max(frame.scale, Math.ceil(largestSize(weights)));
  const { x, y } = solveSecular({
    constant: scaleDouble(1, frame.scale - weightScale),
    nodeX: places.map((place) => frame.x[place]),
    nodeY: places.map((place) => frame.y[place]),
    weightX: weights.map((w) => scaleDouble(w.re, w.exponent - weightScale)),
    weightY: weights.map((w) => scaleDouble(w.im, w.exponent - weightScale)),
  });
  places.forEach((place, k) => {
    if (x[k] === frame.x[place] && y[k] === frame.y[place]) return;
    const node = group[place];
    let point = exactSum(frame.origin, fromDoubles(x[k], y[k], frame.scale));
    const size = sizeOf(point);
    // Bits far below the distance between nodes only make evaluation dear.
    const useful = Math.floor(Math.min(node.nearest, size)) - 120;
    if (size > bound) point = polar(bound, node.index + Math.atan2(y[k], x[k]));
    else if (useful > point.exponent) point = withExponent(point, useful);
    set.move(node, point);
  });
}

/**
 * Moves each group of freshly weighed nodes towards the roots that it shares. Nodes that doubles
 * cannot tell apart in their group's frame get a frame of their own. `bound` is log2 of a bound
 * on the roots.
 */
export function improveGroups(
  set: NodeSet,
  groups: readonly (readonly Node[])[],
  bound: number,
): void {
  const pending = [...groups];
  for (let group = pending.pop(); group !== undefined; group = pending.pop()) {
    const members = group;
    const frame = frameOf(members);
    const clear: number[] = [];
    const blurred: number[] = [];
    members.forEach((node, place) => {
      const size = Math.log2(Math.abs(frame.x[place]) + Math.abs(frame.y[place]));
      (node.nearest - frame.scale > Math.max(size - 44, FLOOR) ? clear : blurred).push(place);
    });
    solveInFrame(set, members, frame, clear, bound);
    if (blurred.length === 0) continue;
    for (const crowd of crowds(frame, blurred)) pending.push(crowd.map((place) => members[place]));
  }
}
