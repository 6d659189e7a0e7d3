import { checkDeadline } from "@nullstelle/core/internal";
import type { SolveResult } from "@nullstelle/solver";
import { counted } from "../blocks.js";
import { MOST_CURVES } from "./curves.js";
import { Frame } from "./frame.js";
import { drawMarks, legend, multipleEntry, type Mark } from "./marks.js";
import type { Picture } from "./picture.js";
import { circle, paint, pictureOf, prettified, seriesColour } from "./svg.js";
import type { Markup, Point } from "./svg.js";

/** Past this, the points of the plane are too close to be told apart. */
export const LARGEST_DRAWN_PRIME = 61;

/** The points of each curve of a system in two variables over GF(prime), and its solutions. */
export function finiteCurvesPicture(result: SolveResult<number>, prime: number): Picture {
  const equations = result.system.equations.filter((f) => !f.isConstant());
  const curves = equations.slice(0, MOST_CURVES);
  const range = { low: -0.7, high: prime - 0.3 };
  const frame = new Frame({ x: range, y: range, exponent: 0 }, { whole: true });
  const plane = Array.from({ length: prime ** 2 }, (_, k) => ({
    x: k % prime,
    y: Math.floor(k / prime),
  }));
  const largest = Math.min(5, 110 / prime);
  // Each curve has smaller dots than the one before, so that a common point shows them all.
  const symbol = (index: number, at: Point, radius = largest): Markup =>
    circle(at, radius * (1 - (0.6 * index) / curves.length), paint(seriesColour(index)));
  const dots = curves.flatMap((f, index) =>
    plane.flatMap((point) => {
      checkDeadline();
      return f.evaluate([point.x, point.y]) === 0 ? [symbol(index, frame.place(point))] : [];
    }),
  );
  const listed = result.kind === "finite" && result.domain === "exact" ? result.solutions : [];
  const marks = listed.map(({ coordinates: [x, y], multiplicity }, index): Mark => {
    return { at: { x: x.exact, y: y.exact }, number: index + 1, multiplicity, colour: "ink" };
  });
  const entries = curves.map((f, index) => ({
    symbol: (at: Point) => symbol(index, at, 5),
    text: `${prettified(f.toString())} = 0`,
  }));
  const { parts, height } = legend([...entries, ...multipleEntry(marks)]);
  const omitted = equations.length - curves.length;
  const caption =
    `The points of each curve with coordinates in ${result.field}` +
    (result.kind === "infinite" ? "." : `; ${counted(marks.length, "solution")} among them.`) +
    (omitted > 0 ? ` Not drawn: ${counted(omitted, "curve")}, past ${MOST_CURVES}.` : "");
  return pictureOf({ kind: "curves", title: `Curves over ${result.field}`, caption }, height, [
    ...frame.grid(),
    ...dots,
    ...frame.axes(result.variables[0], result.variables[1]),
    ...drawMarks(frame, marks),
    ...parts,
  ]);
}
