import type { Rational } from "@nullstelle/fields";
import type { Polynomial } from "@nullstelle/polynomials";
import type { ComplexResult } from "@nullstelle/solver";
import { counted } from "../blocks.js";
import { contourOf } from "./contour.js";
import { Frame } from "./frame.js";
import { drawMarks, legend, multipleEntry, type LegendEntry, type Mark } from "./marks.js";
import type { Picture } from "./picture.js";
import { axisPoints, reducedCurve, turningPoints } from "./plane-curve.js";
import { circle, paint, path, pictureOf, prettified, seriesColour } from "./svg.js";
import type { Colour, Markup, Point } from "./svg.js";
import { exponentFor, extentOf, inUnits, windowAround, type DecimalPoint } from "./window.js";

export const MOST_CURVES = 8;
const LARGEST_DEGREE = 100;
/** The window grows to this multiple of the solutions' extent to show more of a curve. */
const REACH = 6;

const SIGNS = { "=": "=", "!=": "≠", ">": ">", ">=": "≥", "<": "<", "<=": "≤" } as const;

interface Curve {
  readonly reduced: Polynomial<Rational>;
  readonly turns: readonly DecimalPoint[] | undefined;
  readonly text: string;
  readonly colour: Colour;
  readonly dashed: boolean;
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The landmarks that can be shown without squeezing the solutions together. */
function nearby(landmarks: readonly Point[], solutions: readonly Point[]): Point[] {
  const finite = landmarks.filter(({ x, y }) => Math.hypot(x, y) < 1e200);
  if (solutions.length === 0) return finite;
  const distances = finite.map((point) => distance(point, solutions[0]));
  const sorted = distances.filter((length) => length > 0).sort((a, b) => a - b);
  const scale = extentOf(solutions) || (sorted.at(sorted.length >> 1) ?? 0);
  return finite.filter((_, index) => distances[index] <= REACH * scale);
}

function frameOf(curves: readonly Curve[], solutions: readonly DecimalPoint[]): Frame {
  const landmarks = curves.flatMap(({ reduced, turns = [] }) =>
    solutions.length > 1 ? turns : [...turns, ...axisPoints(reduced)],
  );
  const exponent = exponentFor(solutions.length > 0 ? solutions : landmarks);
  const [needed, wanted] = [solutions, landmarks].map((points) =>
    points.map((point) => inUnits(point, exponent)),
  );
  const window = windowAround([...needed, ...nearby(wanted, needed)], exponent);
  return new Frame(window, { isometric: true });
}

function strokeOf({ colour, dashed }: Curve, lines: readonly (readonly Point[])[]): Markup {
  const dashes = dashed ? "4 5" : undefined;
  return path(lines, { ...paint("none", colour, dashed ? 1.4 : 2), "stroke-dasharray": dashes });
}

/** The branches, and a dot for each isolated point or oval that is too small for the grid. */
function drawCurve(frame: Frame, curve: Curve, lines: readonly (readonly Point[])[]): Markup[] {
  const specks = (curve.turns ?? [])
    .map((point) => inUnits(point, frame.window.exponent))
    .filter((point) => frame.contains(point))
    .map((point) => frame.place(point))
    .filter((at) => !lines.some((line) => line.some((point) => distance(point, at) < 3)));
  return [
    ...(lines.length > 0 ? [strokeOf(curve, lines)] : []),
    ...specks.map((at) => circle(at, 2.2, paint(curve.colour))),
  ];
}

function meetingSentence(result: ComplexResult): string {
  if (result.kind === "none") return "There is no solution, real or complex.";
  if (result.kind === "infinite") return "There are infinitely many complex solutions.";
  const { realCount, count } = result;
  if (realCount === 0)
    return `No real solution: the curves meet at ${counted(count, "non-real point")}.`;
  const others = count - realCount;
  const rest = others > 0 ? `, and at ${counted(others, "non-real point")}` : "";
  return `The curves meet at ${counted(realCount, "real solution")}${rest}.`;
}

/** The real curves of a system over QQ in two variables, and its real solutions. */
export function curvesPicture(result: ComplexResult): Picture {
  const { equations, conditions = [] } = result.system;
  const statements = [
    ...equations.map((polynomial) => ({ polynomial, relation: "=" as const })),
    ...conditions,
  ].filter(({ polynomial }) => !polynomial.isConstant());
  const curves = statements
    .filter(({ polynomial }) => polynomial.degree() <= LARGEST_DEGREE)
    .slice(0, MOST_CURVES)
    .map(({ polynomial, relation }, index): Curve => {
      const reduced = reducedCurve(polynomial);
      const text = `${prettified(polynomial.toString())} ${SIGNS[relation]} 0`;
      const [colour, dashed] = [seriesColour(index), relation !== "="];
      return { reduced, turns: turningPoints(reduced), text, colour, dashed };
    });
  const real = result.kind === "finite" ? result.solutions.filter(({ real }) => real) : [];
  const points = real.map(({ coordinates: [x, y] }) => ({ x: x.re, y: y.re }));
  const frame = frameOf(curves, points);
  const marks = real.map(({ multiplicity }, index): Mark => {
    const at = inUnits(points[index], frame.window.exponent);
    return { at, number: index + 1, multiplicity, colour: "ink" };
  });
  const branches = curves.map(({ reduced }) =>
    contourOf(reduced, frame.window).map((line) => line.map((point) => frame.place(point))),
  );
  const drawn = curves.map((curve, index) => drawCurve(frame, curve, branches[index]));
  const entries = curves.map((curve): LegendEntry => ({
    symbol: ({ x, y }) => strokeOf(curve, [[x - 7, x + 7].map((x) => ({ x, y }))]),
    text: curve.text,
  }));
  const { parts, height } = legend([...entries, ...multipleEntry(marks)]);
  const omitted = statements.length - curves.length;
  const unseen = drawn.filter((parts) => parts.length === 0).length;
  const caption = [
    meetingSentence(result),
    curves.some(({ dashed }) => dashed) && "A dashed line is the edge of a condition.",
    unseen > 0 && `Nothing of ${counted(unseen, "curve")} is in view.`,
    curves.some(({ turns }) => !turns) && "Isolated points and tiny ovals may be missing.",
    omitted > 0 &&
      `Not drawn: ${counted(omitted, "curve")}, past ${MOST_CURVES} or of a degree past ${LARGEST_DEGREE}.`,
  ]
    .filter(Boolean)
    .join(" ");
  return pictureOf({ kind: "curves", title: "Real curves", caption }, height, [
    ...frame.grid(),
    ...drawn.flat(),
    ...frame.axes(result.variables[0], result.variables[1]),
    ...drawMarks(frame, marks, branches.flat(2)),
    ...parts,
  ]);
}
