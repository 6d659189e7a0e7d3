import type { ComplexValue } from "@nullstelle/solver";
import { spanOf, type Range, type Window } from "./frame.js";
import type { Point } from "./svg.js";

type Decimal = ComplexValue["re"];

/** A point whose coordinates may lie outside the range of doubles. */
export interface DecimalPoint {
  readonly x: Decimal;
  readonly y: Decimal;
}

/** A window narrower than this, relative to its distance from 0, is not shown as such. */
const RESOLUTION = 1e-9;
const MARGIN = 0.14;

/** The power of ten in whose units doubles can hold the points. */
export function exponentFor(points: readonly DecimalPoint[]): number {
  const sizes = points.flatMap(({ x, y }) => [x, y]).filter((value) => !value.isZero());
  const largest = sizes.reduce((most, value) => Math.max(most, value.e), -Infinity);
  return sizes.length > 0 && Math.abs(largest) > 100 ? largest : 0;
}

export function inUnits({ x, y }: DecimalPoint, exponent: number): Point {
  const scaled = (value: Decimal): number => {
    const [mantissa, power] = value.toExponential(16).split("e");
    return Number(`${mantissa}e${Number(power) - exponent}`);
  };
  return { x: scaled(x), y: scaled(y) };
}

function rangeOf(values: readonly number[]): Range {
  if (values.length === 0) return { low: 0, high: 0 };
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const isResolved = high - low > RESOLUTION * Math.max(-low, high, 1e-200);
  return isResolved ? { low, high } : { low, high: low };
}

/** The longer side of the least box around the points. */
export function extentOf(points: readonly Point[]): number {
  const [x, y] = [points.map(({ x }) => x), points.map(({ y }) => y)].map(rangeOf);
  return Math.max(spanOf(x), spanOf(y));
}

/** A window that holds the points with a margin. A lone point is shown with the origin. */
export function windowAround(points: readonly Point[], exponent: number): Window {
  const shown = extentOf(points) > 0 ? points : [...points, { x: 0, y: 0 }];
  const extent = extentOf(shown) || 3;
  const padded = (values: readonly number[]): Range => {
    const { low, high } = rangeOf(values);
    const margin = MARGIN * (high - low) || Math.max(extent / 3, RESOLUTION * Math.abs(low));
    return { low: low - margin, high: high + margin };
  };
  return { x: padded(shown.map(({ x }) => x)), y: padded(shown.map(({ y }) => y)), exponent };
}
