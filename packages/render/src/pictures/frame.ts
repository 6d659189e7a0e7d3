import { CHARACTER_WIDTH, WIDTH, element, label, paint, path, shortened } from "./svg.js";
import type { Markup, Point } from "./svg.js";

/** The height of a frame with the labels of its axes. */
export const FRAME_HEIGHT = 300;
const TOP = 22;
const BOTTOM = FRAME_HEIGHT - 38;
const RIGHT = WIDTH - 12;

export interface Range {
  readonly low: number;
  readonly high: number;
}

/** A part of the plane. Its numbers are in units of 10^exponent, so that doubles can hold them. */
export interface Window {
  readonly x: Range;
  readonly y: Range;
  readonly exponent: number;
}

interface Tick {
  readonly value: number;
  readonly text: string;
}

function tickText(multiple: number, power: number): string {
  if (multiple === 0) return "0";
  const [mantissa, shift] = multiple.toExponential().split("e");
  const size = Number(shift) + power;
  const plain = size > -5 && size < Math.max(7, mantissa.length + 3);
  const text = plain ? `${Number(`${multiple}e${power}`)}` : `${mantissa}e${size}`;
  return text.replaceAll("-", "−");
}

/** Multiples of the least of 1, 2 or 5 times a power of ten that is at least `leastStep`. */
function ticksOf({ low, high }: Range, leastStep: number, exponent: number): Tick[] {
  const power = Math.floor(Math.log10(leastStep));
  const factor = [1, 2, 5].find((factor) => factor * 10 ** power >= leastStep) ?? 10;
  const step = factor * 10 ** power;
  const ticks: Tick[] = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) {
    ticks.push({ value: k * step, text: tickText(k * factor, power + exponent) });
  }
  return ticks;
}

function longest(ticks: readonly Tick[]): number {
  return CHARACTER_WIDTH * ticks.reduce((most, { text }) => Math.max(most, text.length), 1);
}

export function spanOf({ low, high }: Range): number {
  return high - low;
}

export interface FrameOptions {
  /** Widens one range so that both axes have the same scale, unless they differ greatly. */
  readonly isometric?: boolean;
  /** Puts ticks at whole numbers only. */
  readonly whole?: boolean;
}

/** A window laid out in a picture, with its axes. */
export class Frame {
  readonly window: Window;
  readonly left: number;
  readonly right = RIGHT;
  readonly top = TOP;
  readonly bottom = BOTTOM;
  private readonly leastStep: number;

  constructor(window: Window, { isometric = false, whole = false }: FrameOptions = {}) {
    this.leastStep = whole ? 1 : 0;
    this.window = window;
    this.left = Math.max(32, longest(this.verticalTicks()) + 12);
    const [width, height] = [RIGHT - this.left, BOTTOM - TOP];
    const ratio = spanOf(window.x) / width / (spanOf(window.y) / height);
    if (!isometric || ratio > 12 || ratio < 1 / 12) return;
    const widened = (range: Range, factor: number): Range => {
      const extra = (spanOf(range) * (Math.max(factor, 1) - 1)) / 2;
      if (whole) return { low: range.low, high: range.high + 2 * extra };
      return { low: range.low - extra, high: range.high + extra };
    };
    this.window = { ...window, x: widened(window.x, 1 / ratio), y: widened(window.y, ratio) };
    this.left = Math.max(this.left, longest(this.verticalTicks()) + 8);
  }

  /** Where a point of the window is in the picture. */
  place(point: Point): Point {
    const { x, y } = this.window;
    return {
      x: this.left + ((point.x - x.low) / spanOf(x)) * (RIGHT - this.left),
      y: BOTTOM - ((point.y - y.low) / spanOf(y)) * (BOTTOM - TOP),
    };
  }

  contains(point: Point): boolean {
    const { x, y } = this.window;
    return point.x >= x.low && point.x <= x.high && point.y >= y.low && point.y <= y.high;
  }

  /** The lines through the ticks, and the lines through the origin. */
  grid(): Markup[] {
    const lines = (keep: (tick: Tick) => boolean): Point[][] => [
      ...this.horizontalTicks()
        .filter(keep)
        .map(({ value }) => [TOP, BOTTOM].map((y) => ({ x: this.across(value), y }))),
      ...this.verticalTicks()
        .filter(keep)
        .map(({ value }) => [this.left, RIGHT].map((x) => ({ x, y: this.up(value) }))),
    ];
    const [minor, major] = [lines(({ value }) => value !== 0), lines(({ value }) => value === 0)];
    return [path(minor, paint("none", "grid")), path(major, paint("none", "axis"))];
  }

  /** The border, the numbers along it and the names of the axes. */
  axes(horizontal: string, vertical: string): Markup[] {
    const { left } = this;
    const end = { "text-anchor": "end" };
    const name = { ...paint("ink"), "font-style": "italic" };
    const numbers = this.horizontalTicks().flatMap((tick) => {
      const at = { x: this.across(tick.value), y: BOTTOM + 12 };
      const fits = at.x + longest([tick]) / 2 <= WIDTH;
      return fits ? [label(at, tick.text, { "text-anchor": "middle" })] : [];
    });
    const box = { x: left, y: TOP, width: RIGHT - left, height: BOTTOM - TOP };
    return [
      element("rect", { ...box, ...paint("none", "axis") }),
      ...numbers,
      ...this.verticalTicks().map(({ value, text }) =>
        label({ x: left - 6, y: this.up(value) }, text, end),
      ),
      label({ x: RIGHT, y: BOTTOM + 28 }, shortened(horizontal, 36), { ...name, ...end }),
      label({ x: left, y: TOP - 12 }, shortened(vertical, 36), name),
    ];
  }

  private across(x: number): number {
    return this.place({ x, y: 0 }).x;
  }

  private up(y: number): number {
    return this.place({ x: 0, y }).y;
  }

  private verticalTicks(): Tick[] {
    const { y, exponent } = this.window;
    return ticksOf(y, Math.max(spanOf(y) / 8, this.leastStep), exponent);
  }

  private horizontalTicks(): Tick[] {
    const { x, exponent } = this.window;
    const width = RIGHT - this.left;
    const apart = (pixels: number): Tick[] =>
      ticksOf(x, Math.max((spanOf(x) * pixels) / width, this.leastStep), exponent);
    return apart(Math.max(30, longest(apart(30)) + 12));
  }
}
