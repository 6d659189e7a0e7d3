import { checkDeadline } from "@nullstelle/core/internal";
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

/** A polynomial with at most one term in this many is evaluated term by term. */
const SPARSITY = 64;

/** Evaluates one integer polynomial at many points, with only the bits that each one needs. */
export class Evaluator {
  readonly coefficients: readonly bigint[];
  readonly degree: number;
  /** log2 of each coefficient's modulus. */
  readonly sizes: readonly number[];
  /** The powers that have a coefficient, increasing. */
  readonly support: readonly number[];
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
  }

  get derivative(): Evaluator {
    return (this.derived ??= new Evaluator(
      this.coefficients.slice(1).map((coefficient, power) => coefficient * BigInt(power + 1)),
    ));
  }

  /** log2 of the largest term at a point of modulus 2^size. */
  largestTerm(size: number): number {
    if (size === -Infinity) return this.sizes[0] ?? -Infinity;
    let largest = -Infinity;
    for (const power of this.support) largest = Math.max(largest, this.sizes[power] + power * size);
    return largest;
  }

  /** A ball of radius 2^tolerance that holds the value at z. It is real if z is. */
  at(z: Dyadic, tolerance: number): Ball {
    if (this.degree < 1 || isOrigin(z)) {
      return ballAround(integerBall(this.coefficients[0] ?? 0n), tolerance);
    }
    const size = sizeOf(z);
    // Each of the degree + 1 steps may lose four units of 2^step.
    const step = tolerance - Math.log2(this.degree + 1) - 4;
    const value =
      this.support.length * SPARSITY <= this.degree
        ? this.termByTerm(z, size, tolerance - 1)
        : z.im === 0n
          ? this.atReal(z, size, step)
          : this.atComplex(z, size, step);
    const rounded = truncate(ballAround(value, -Infinity), Math.floor(tolerance) - 3);
    return ballAround(rounded, tolerance);
  }

  /**
   * Horner's rule in fixed point. An error made at the coefficient of z^k reaches the value
   * times |z|^k, so that step works in units of 2^step / |z|^k.
   */
  private atReal(z: Dyadic, size: number, step: number): Dyadic {
    const { coefficients } = this;
    let value = 0n;
    let unit = 0;
    for (let power = this.degree; power >= 0; power--) {
      if ((power & 15) === 15) checkDeadline();
      const next = Math.floor(step - power * size);
      value =
        ((value * z.re) >> BigInt(next - unit - z.exponent)) +
        (coefficients[power] >> BigInt(next));
      unit = next;
    }
    return { re: value, im: 0n, exponent: unit };
  }

  /**
   * Divides by the real quadratic with root z: b_k = a_k + 2 Re(z) b_(k+1) - |z|^2 b_(k+2), and
   * the value is b_0 - conj(z) b_1. An error in b_k acts exactly like one in a_k.
   */
  private atComplex(z: Dyadic, size: number, step: number): Dyadic {
    const { coefficients } = this;
    const norm = z.re * z.re + z.im * z.im;
    let [value, previous, unit, previousUnit] = [0n, 0n, 0, 0];
    for (let power = this.degree; power >= 0; power--) {
      if ((power & 15) === 15) checkDeadline();
      const next = Math.floor(step - power * size);
      const sum =
        ((value * z.re) >> BigInt(next - unit - z.exponent - 1)) -
        ((previous * norm) >> BigInt(next - previousUnit - 2 * z.exponent)) +
        (coefficients[power] >> BigInt(next));
      previous = value;
      previousUnit = unit;
      value = sum;
      unit = next;
    }
    const shift = BigInt(unit - previousUnit - z.exponent);
    return {
      re: value - ((previous * z.re) >> shift),
      im: (previous * z.im) >> shift,
      exponent: unit,
    };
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
