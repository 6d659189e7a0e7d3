import type { Computation } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import type { RootDisc } from "../isolation/disc.js";
import { placeOfDigit, toleranceAt } from "../numbers/approximation.js";
import { ballAround, lowerSize, rationalBall, upperSize, type Ball } from "../numbers/ball.js";
import { logSum } from "../numbers/logarithms.js";
import { performTasks, type RootTask } from "./job.js";
import type { System } from "./system.js";

/** What is known of one coordinate at one root. Real points that tie in it share one object. */
export interface Value {
  readonly coordinate: number;
  readonly root: number;
  ball: Ball;
  exact: Rational | undefined;
  /** It is to be printed as a multiple of 10^place. */
  place: number;
}

/** Asks that a value's ball get a radius of at most 2^tolerance. */
export interface Request {
  readonly value: Value;
  readonly tolerance: number;
}

/** Asks for twice the bits that the value has, counted from 1 where it may be zero. */
export function twiceAsSharp(value: Value): Request {
  const { error } = value.ball;
  const known = Math.max(upperSize(value.ball), 0) - error;
  return { value, tolerance: error - Math.max(known, 64) };
}

export function isZero({ exact }: Value): boolean {
  return exact?.numerator === 0n;
}

/** Some roots of f, real or above the axis, and the coordinates there. */
export class Table {
  readonly system: System;
  readonly discs: RootDisc[];
  /** By root, then by coordinate. */
  readonly rows: Value[][];
  /** For each coordinate, log2 of a bound on the sum of its moduli over all roots of f. */
  readonly sums: readonly number[];

  constructor(system: System, discs: RootDisc[], rows: Value[][], sums: readonly number[]) {
    this.system = system;
    this.discs = discs;
    this.rows = rows;
    this.sums = sums;
  }

  isReal(root: number): boolean {
    return this.discs[root].im === 0n;
  }

  /** How many roots these stand for, conjugates included. */
  count(values: readonly Value[]): number {
    return values.reduce((sum, { root }) => sum + (this.isReal(root) ? 1 : 2), 0);
  }

  column(coordinate: number): Value[] {
    return this.rows.map((row) => row[coordinate]);
  }

  /** log2 of how much faster than the root a coordinate of this size can move. */
  private sensitivity(disc: RootDisc, coordinate: number, size: number): number {
    return logSum(size + Math.log2(this.system.f.degree), this.sums[coordinate]) - disc.separation;
  }

  /**
   * The coordinate x_k at the root t_k, from its fraction y at the centre z. Partial fractions
   * give x_k = y + (z - t_k) times the sum of (y - x_j) / (z - t_j) over the other roots.
   */
  atRoot(disc: RootDisc, coordinate: number, fraction: Ball): Ball {
    const drift = disc.error + this.sensitivity(disc, coordinate, upperSize(fraction));
    return ballAround(fraction, logSum(fraction.error, drift));
  }

  private taskFor(root: number, requests: readonly Request[]): RootTask {
    const disc = this.discs[root];
    const wanted: RootTask["wanted"][number][] = [];
    let radius = disc.error;
    for (const { value, tolerance } of requests) {
      const { coordinate } = value;
      if (this.system.coordinates[coordinate].isParameter) {
        radius = Math.min(radius, tolerance);
        continue;
      }
      radius = Math.min(
        radius,
        tolerance - 3 - this.sensitivity(disc, coordinate, upperSize(value.ball)),
      );
      wanted.push({ coordinate, tolerance: tolerance - 2 });
    }
    return { disc, radius, wanted };
  }

  *sharpen(requests: readonly Request[]): Computation<void> {
    for (let open = requests; ;) {
      for (const { value, tolerance } of open) {
        if (value.exact && value.ball.error > tolerance)
          value.ball = rationalBall(value.exact, tolerance);
      }
      open = open.filter(({ value, tolerance }) => value.ball.error > tolerance);
      if (open.length === 0) return;
      const byRoot = new Map<number, Map<Value, Request>>();
      for (const request of open) {
        const { value, tolerance } = request;
        const known = byRoot.get(value.root) ?? new Map<Value, Request>();
        if (tolerance < (known.get(value)?.tolerance ?? Infinity)) known.set(value, request);
        byRoot.set(value.root, known);
      }
      const groups = [...byRoot].map(([root, known]) => ({ root, asked: [...known.values()] }));
      const outcomes = yield* performTasks(
        this.system,
        groups.map(({ root, asked }) => this.taskFor(root, asked)),
      );
      groups.forEach(({ root, asked }, index) => {
        const { disc, fractions } = outcomes[index];
        this.discs[root] = disc;
        let next = 0;
        for (const { value } of asked) {
          const { isParameter } = this.system.coordinates[value.coordinate];
          value.ball = isParameter ? disc : this.atRoot(disc, value.coordinate, fractions[next++]);
        }
      });
    }
  }

  /** Lowers the places to give `digits` digits. The values that are zero must be marked exact. */
  *requireDigits(values: readonly Value[], digits: number): Computation<void> {
    const nonzero = values.filter((value) => !isZero(value));
    for (let vague = nonzero; vague.length > 0;) {
      vague = vague.filter((value) => {
        if (lowerSize(value.ball) < value.ball.error + 4) return true;
        value.place = Math.min(value.place, placeOfDigit(value.ball, digits));
        return false;
      });
      yield* this.sharpen(vague.map(twiceAsSharp));
    }
    for (const value of values) if (isZero(value)) value.place = -Infinity;
    yield* this.reachPlaces(nonzero);
  }

  /** Makes the balls narrow enough to be printed to their places. */
  *reachPlaces(values: readonly Value[]): Computation<void> {
    const inexact = values.filter((value) => value.exact === undefined);
    yield* this.sharpen(inexact.map((value) => ({ value, tolerance: toleranceAt(value.place) })));
  }
}
