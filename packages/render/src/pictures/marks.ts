import type { Frame } from "./frame.js";
import { FRAME_HEIGHT } from "./frame.js";
import { CHARACTER_WIDTH, circle, element, label, paint, shortened } from "./svg.js";
import type { Colour, Markup, Point } from "./svg.js";

/** A solution in a picture. */
export interface Mark {
  /** In the frame's window. */
  readonly at: Point;
  /** Its row in the table of solutions, from 1. */
  readonly number: number;
  readonly multiplicity: number;
  readonly colour: Colour;
  readonly hollow?: boolean;
}

/** More numbers than this would hide the points. */
const MOST_LABELS = 16;

export function dot(at: Point, colour: Colour, hollow = false, radius = 4.5): Markup {
  return hollow
    ? circle(at, radius - 1, paint("paper", colour, 1.8))
    : circle(at, radius, paint(colour, "paper", radius / 3));
}

function halo(at: Point, colour: Colour, radius = 8): Markup {
  return circle(at, radius, paint("none", colour, 1.2));
}

/** The first of six places around a dot that is clear of what is taken, or else the clearest. */
function labelCentre(
  frame: Frame,
  at: Point,
  text: string,
  gap: number,
  taken: readonly Point[],
): Point {
  const half = (text.length * CHARACTER_WIDTH) / 2;
  const places = [-1, 1].flatMap((vertical) =>
    [1, -1, 0].map((side) => ({
      x: at.x + side * (gap + half + 1),
      y: at.y + vertical * (gap + (side === 0 ? 9 : 6)),
    })),
  );
  const clearances = places.map(({ x, y }) => {
    if (x - half < frame.left || x + half > frame.right || y + 5 > frame.bottom) return -Infinity;
    const gapTo = (point: Point): number =>
      Math.max(Math.abs(point.x - x) - half, Math.abs(point.y - y) - 5);
    return taken.reduce((least, point) => Math.min(least, gapTo(point)), 4);
  });
  return places[clearances.indexOf(Math.max(...clearances))];
}

/**
 * Dots with their numbers, which keep clear of the `obstacles` in the picture. Solutions that fall
 * on one spot share a dot.
 */
export function drawMarks(
  frame: Frame,
  marks: readonly Mark[],
  obstacles: readonly Point[] = [],
): Markup[] {
  const taken = [...obstacles, ...marks.map(({ at }) => frame.place(at))];
  const spots = new Map<string, Mark[]>();
  for (const mark of marks) {
    const { x, y } = frame.place(mark.at);
    const key = `${Math.round(x / 2)} ${Math.round(y / 2)}`;
    const spot = spots.get(key) ?? [];
    spots.set(key, spot);
    spot.push(mark);
  }
  const radius = spots.size > 300 ? 2.4 : spots.size > 60 ? 3.4 : 4.5;
  const drawn = [...spots.values()].map((spot) => {
    const [{ colour, hollow }] = spot;
    const at = frame.place(spot[0].at);
    const numbers = spot.map(({ number }) => number);
    const multiple = spot.some(({ multiplicity }) => multiplicity > 1);
    const parts = [dot(at, colour, hollow, radius)];
    if (multiple) parts.push(halo(at, colour, radius + 3.5));
    if (marks.length <= MOST_LABELS) {
      const text = numbers.length > 3 ? `${numbers[0]},…,${numbers.at(-1)}` : numbers.join(",");
      const centre = labelCentre(frame, at, text, multiple ? 7 : 4, taken);
      taken.push(centre);
      const style = { "text-anchor": "middle", "font-size": 11, "font-weight": 600 };
      const outline = { ...paint("ink", "paper", 3), "paint-order": "stroke" };
      parts.push(label(centre, text, { ...style, ...outline }));
    }
    return element("g", { "data-solutions": numbers.join(" ") }, parts);
  });
  // Real solutions are listed first, and belong on top.
  return drawn.reverse();
}

export interface LegendEntry {
  readonly symbol: (at: Point) => Markup;
  readonly text: string;
}

export function multipleEntry(marks: readonly Mark[]): LegendEntry[] {
  if (marks.every(({ multiplicity }) => multiplicity === 1)) return [];
  const symbol = (at: Point): Markup =>
    element("g", {}, [dot(at, "ink", false, 3.6), halo(at, "ink", 6.5)]);
  return [{ symbol, text: "multiple" }];
}

/** The entries in rows under a frame, and the height of the picture with them. */
export function legend(entries: readonly LegendEntry[]): { parts: Markup[]; height: number } {
  const [start, end, rowHeight] = [32, 356, 19];
  let [x, y] = [start, FRAME_HEIGHT + 10];
  const parts = entries.flatMap(({ symbol, text }) => {
    const short = shortened(text, 40);
    const width = 22 + short.length * (CHARACTER_WIDTH - 0.6);
    if (x > start && x + width > end) [x, y] = [start, y + rowHeight];
    const drawn = [symbol({ x: x + 8, y }), label({ x: x + 22, y }, short, paint("ink"))];
    x += width + 16;
    return drawn;
  });
  return { parts, height: y + 14 };
}
