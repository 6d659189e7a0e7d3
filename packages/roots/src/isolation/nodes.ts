import { checkDeadline, type Computation } from "@nullstelle/core/internal";
import type { Evaluator } from "../evaluation/evaluator.js";
import { upperSize, type Ball } from "../numbers/ball.js";
import {
  exactDifference,
  exactSum,
  fromDoubles,
  isOrigin,
  scaledSize,
  sizeOf,
  toScaled,
  type Dyadic,
  type Scaled,
} from "../numbers/dyadic.js";
import { logSum, scaleDouble } from "../numbers/logarithms.js";
import { Partition } from "../numbers/partition.js";
import { isAccurate, probeAll } from "./probe.js";

/** An approximation b of a root of f, and what was last measured there. Sizes are logarithms. */
export interface Node {
  readonly index: number;
  point: Dyadic;
  /** Holds f(b). */
  value: Ball;
  /** The size of f at the last point where it was evaluated. */
  lastSize: number;
  /** The Weierstrass correction: f(b) / (lc(f) times the product of b - c over the other nodes). */
  weight: Scaled;
  /** Bounds the size of the true weight. */
  weightBound: number;
  /** The size of the weight's denominator. */
  slope: number;
  /** The size of the distance to the nearest other node. */
  nearest: number;
}

const UNKNOWN: Ball = { re: 0n, im: 0n, exponent: 0, error: Infinity };

/** Two nodes closer than this, relative to their modulus, are subtracted exactly. */
const CLOSE = 2 ** -22;

/** Covers the relative error of a product of differences, 2^-29 for each, up to degree 2^24. */
const PRODUCT_ERROR = 0.05;

/** As many distinct points as f has roots. */
export class NodeSet {
  readonly nodes: readonly Node[];
  private readonly f: Evaluator;
  private readonly leading: Scaled;
  /** The nodes divided by 2^scale, which brings all of them into the unit disc. */
  private readonly x: number[];
  private readonly y: number[];
  private readonly scale: number;

  /** All points, now and later, have a size of at most `bound`. */
  constructor(f: Evaluator, points: readonly Dyadic[], bound: number) {
    this.f = f;
    this.leading = toScaled({ re: f.coefficients[f.degree], im: 0n, exponent: 0 });
    this.scale = Math.ceil(bound) + 1;
    this.x = points.map(() => 0.5);
    this.y = points.map(() => 0.5);
    this.nodes = points.map((point, index) => ({
      index,
      point,
      value: UNKNOWN,
      lastSize: f.largestTerm(sizeOf(point)),
      weight: this.leading,
      weightBound: Infinity,
      slope: 0,
      nearest: 0,
    }));
    for (const node of this.nodes) this.move(node, node.point);
  }

  move(node: Node, point: Dyadic): void {
    const { re, im, exponent } = toScaled(point);
    node.point = point;
    node.value = UNKNOWN;
    this.x[node.index] = scaleDouble(re, exponent - this.scale);
    this.y[node.index] = scaleDouble(im, exponent - this.scale);
  }

  /** The squared distance from this node below which the doubles are not to be trusted. */
  private closeBelow(index: number): number {
    const norm = this.x[index] * this.x[index] + this.y[index] * this.y[index];
    return Math.max(norm * CLOSE * CLOSE, 1e-120);
  }

  /** Sets `slope` and `nearest`, and returns the weight's denominator: zero if two nodes coincide. */
  private denominator(node: Node): Scaled {
    const { x, y, scale } = this;
    const { index } = node;
    const closeBelow = this.closeBelow(index);
    const nodeX = x[index];
    const nodeY = y[index];
    let { re, im, exponent } = this.leading;
    let nearestNorm = 16;
    let nearest = Infinity;
    for (let other = 0; other < x.length; other++) {
      let dx = nodeX - x[other];
      let dy = nodeY - y[other];
      const norm = dx * dx + dy * dy;
      if (norm > closeBelow) {
        if (norm < nearestNorm) nearestNorm = norm;
        exponent += scale;
      } else {
        if (other === index) continue;
        const difference = toScaled(exactDifference(node.point, this.nodes[other].point));
        nearest = Math.min(nearest, scaledSize(difference));
        if (nearest === -Infinity) return difference;
        dx = difference.re * 2 ** -160;
        dy = difference.im * 2 ** -160;
        exponent += difference.exponent + 160;
      }
      const product = re * dx - im * dy;
      im = re * dy + im * dx;
      re = product;
      const modulus = Math.abs(re) + Math.abs(im);
      if (modulus < 1e-50 || modulus > 1e50) {
        const shift = Math.floor(Math.log2(modulus));
        re = scaleDouble(re, -shift);
        im = scaleDouble(im, -shift);
        exponent += shift;
      }
    }
    node.nearest = Math.min(nearest, Math.log2(nearestNorm) / 2 + scale);
    node.slope = scaledSize({ re, im, exponent });
    return { re, im, exponent };
  }

  /** The denominators of these nodes' weights, after parting any nodes that coincide. */
  private denominators(nodes: readonly Node[]): Scaled[] {
    const products: Scaled[] = [];
    while (products.length < nodes.length) {
      checkDeadline();
      const node = nodes[products.length];
      const product = this.denominator(node);
      products.push(product);
      if (product.re !== 0 || product.im !== 0) continue;
      const last = isOrigin(node.point) ? Math.floor(node.nearest) : node.point.exponent;
      const angle = node.index + 1;
      this.move(node, exactSum(node.point, fromDoubles(Math.cos(angle), Math.sin(angle), last)));
      products.length = 0;
    }
    return products;
  }

  /** Finds these nodes' weights, each to 50 bits of itself or of the node's nearest distance. */
  *weigh(nodes: readonly Node[]): Computation<void> {
    const products = this.denominators(nodes);
    const enough = (node: Node): number => node.slope + node.nearest - 56;
    const stale = nodes.filter((node) => !isAccurate(node.value, enough(node)));
    const values = yield* probeAll(
      this.f,
      stale.map((node) => ({
        point: node.point,
        guess: Math.max(enough(node), node.lastSize - 128),
        enough: enough(node),
      })),
    );
    stale.forEach((node, place) => {
      node.value = values[place];
      node.lastSize = upperSize(node.value);
    });
    nodes.forEach((node, place) => {
      const { re, im, exponent } = products[place];
      const value = toScaled(node.value);
      const norm = re * re + im * im;
      node.weight = {
        re: (value.re * re + value.im * im) / norm,
        im: (value.im * re - value.re * im) / norm,
        exponent: value.exponent - exponent,
      };
      node.weightBound = node.lastSize - node.slope + PRODUCT_ERROR;
    });
  }

  /** Groups those of `nodes` that a chain of Gershgorin discs links to one that is `open`. */
  linked(nodes: readonly Node[], open: (node: Node) => boolean): Node[][] {
    const { x, y, scale } = this;
    const widening = Math.log2(x.length);
    const radii = nodes.map((node) => Math.exp((node.weightBound + widening - scale) * Math.LN2));
    const partition = new Partition(nodes.length);
    let classCount = nodes.length;
    nodes.forEach((node, a) => {
      if (classCount === 1 || !open(node)) return;
      checkDeadline();
      const closeBelow = this.closeBelow(node.index);
      for (let b = 0; b < nodes.length; b++) {
        const other = nodes[b];
        const dx = x[node.index] - x[other.index];
        const dy = y[node.index] - y[other.index];
        const norm = dx * dx + dy * dy;
        const reach = radii[a] + radii[b];
        if ((norm > closeBelow && norm > reach * reach) || partition.together(a, b)) continue;
        if (
          norm > closeBelow ||
          sizeOf(exactDifference(node.point, other.point)) <=
            logSum(node.weightBound, other.weightBound) + widening
        ) {
          partition.join(a, b);
          classCount--;
        }
      }
    });
    return partition.classes(nodes).filter((group) => group.some(open));
  }
}
