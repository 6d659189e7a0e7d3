import { checkDeadline } from "@nullstelle/core/internal";
import { LIMB_BITS, limbsNeeded, limbTable, type LimbTable } from "@nullstelle/kernels/internal";
import {
  addBalls,
  ballAround,
  integerBall,
  multiplyBalls,
  powerOfBall,
  truncate,
  type Ball,
} from "../numbers/ball.js";
import { isOrigin, sizeOf, type Dyadic } from "../numbers/dyadic.js";
import { logOf } from "../numbers/logarithms.js";
import { hornerInBigints, hornerInKernel, kernelPoint } from "./horner.js";

/** A polynomial with at most one term in this many is evaluated term by term. */
const SPARSITY = 64;

/** From this degree on, the SIMD kernel repays the conversions to and from its limbs. */
const KERNEL_DEGREE = 20;

/** Bounds the kernel's memory, and the time of one call, which cannot be interrupted. */
const MOST_KERNEL_LIMBS = 2 ** 21;

function upperHull(support: readonly number[], sizes: readonly number[]): number[] {
  const corners: number[] = [];
  for (const power of support) {
    while (corners.length >= 2) {
      const a = corners[corners.length - 2];
      const b = corners[corners.length - 1];
      if ((sizes[b] - sizes[a]) / (b - a) > (sizes[power] - sizes[b]) / (power - b) + 1e-9) break;
      corners.pop();
    }
    corners.push(power);
  }
  return corners;
}

/** Evaluates one integer polynomial at many points, with only the bits that each one needs. */
export class Evaluator {
  readonly coefficients: readonly bigint[];
  readonly degree: number;
  /** log2 of each coefficient's modulus. */
  readonly sizes: readonly number[];
  /** The powers that have a coefficient, increasing. */
  readonly support: readonly number[];
  /** The powers at the corners of the Newton polygon, the upper hull of the points (k, size). */
  readonly corners: readonly number[];
  private tables: Map<number, LimbTable> | undefined;
  private derived: Evaluator | undefined;

  constructor(coefficients: readonly bigint[]) {
    this.coefficients = coefficients;
    this.degree = coefficients.length - 1;
    this.sizes = coefficients.map(logOf);
    const support: number[] = [];
    coefficients.forEach((coefficient, power) => {
      if (coefficient !== 0n) support.push(power);
    });
    this.support = support;
    this.corners = upperHull(support, this.sizes);
  }

  get derivative(): Evaluator {
    return (this.derived ??= new Evaluator(
      this.coefficients.slice(1).map((coefficient, power) => coefficient * BigInt(power + 1)),
    ));
  }

  /** log2 of the largest term at a point of modulus 2^size. */
  largestTerm(size: number): number {
    if (size === -Infinity) return this.sizes[0] ?? -Infinity;
    const { corners, sizes } = this;
    if (corners.length === 0) return -Infinity;
    let low = 0;
    for (let high = corners.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      const power = corners[middle];
      const next = corners[middle + 1];
      if (sizes[next] - sizes[power] + (next - power) * size > 0) low = middle + 1;
      else high = middle;
    }
    return sizes[corners[low]] + corners[low] * size;
  }

  /** A ball of radius 2^tolerance that holds the value at z. It is real if z is. */
  at(z: Dyadic, tolerance: number): Ball {
    if (this.degree < 1 || isOrigin(z)) {
      return ballAround(integerBall(this.coefficients[0] ?? 0n), tolerance);
    }
    const size = sizeOf(z);
    // Horner's rule loses at most half the tolerance: four units of 2^step in each step, and two more.
    const step = tolerance - Math.log2(this.degree + 1) - 4;
    const value =
      this.support.length * SPARSITY <= this.degree
        ? this.termByTerm(z, size, tolerance - 1)
        : this.horner(z, size, step);
    const rounded = truncate(ballAround(value, -Infinity), Math.floor(tolerance) - 3);
    return ballAround(rounded, tolerance);
  }

  private horner(z: Dyadic, size: number, step: number): Dyadic {
    const { coefficients, degree } = this;
    if (degree >= KERNEL_DEGREE && Math.abs(step) + degree * Math.abs(size) < 2 ** 29) {
      const limbs = limbsNeeded(this.largestTerm(size), step);
      const point = limbs * degree <= MOST_KERNEL_LIMBS ? kernelPoint(z, size) : undefined;
      if (point !== undefined)
        return hornerInKernel(this.tableFor(limbs), point, size, step, limbs);
    }
    return hornerInBigints(coefficients, z, size, step);
  }

  /** The leading limbs of the coefficients. Depths are powers of two, so few tables are built. */
  private tableFor(limbs: number): LimbTable {
    const whole = Math.ceil(this.largestTerm(0) / LIMB_BITS) + 1;
    const depth = Math.min(whole, 1 << (32 - Math.clz32(Math.max(limbs, 32) - 1)));
    this.tables ??= new Map();
    const table = this.tables.get(depth) ?? limbTable(this.coefficients, this.sizes, depth);
    this.tables.set(depth, table);
    return table;
  }

  /** Horner's rule in ball arithmetic, jumping over the missing terms. */
  private termByTerm(z: Dyadic, size: number, tolerance: number): Dyadic {
    const { coefficients, support } = this;
    const point = ballAround(z, -Infinity);
    const needed = Math.max(0, this.largestTerm(size) - tolerance);
    for (let bits = needed + 2 * Math.log2(this.degree) + 16; ; bits *= 2) {
      let value = integerBall(0n);
      for (let index = support.length - 1; index >= 0; index--) {
        checkDeadline();
        value = addBalls(value, integerBall(coefficients[support[index]]), bits);
        const jump = support[index] - (support[index - 1] ?? 0);
        if (jump > 0) value = multiplyBalls(value, powerOfBall(point, jump, bits), bits);
      }
      if (value.error <= tolerance) return value;
    }
  }
}
