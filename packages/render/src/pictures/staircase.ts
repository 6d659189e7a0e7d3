import type { Certainty } from "@nullstelle/core";
import { currentRun } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { isRationals } from "@nullstelle/fields/internal";
import { ideal } from "@nullstelle/groebner";
import { leadingTermsOverRationals } from "@nullstelle/groebner/internal";
import { monomialIdeal, type MonomialIdeal, type Polynomial } from "@nullstelle/polynomials";
import { formatMonomial, largestExponents } from "@nullstelle/polynomials/internal";
import type { SolveResult } from "@nullstelle/solver";
import { counted } from "../blocks.js";
import { Frame } from "./frame.js";
import { dot, legend } from "./marks.js";
import type { Picture } from "./picture.js";
import { CHARACTER_WIDTH, element, label, paint, path, pictureOf, prettified } from "./svg.js";
import { shortened, type Colour, type Markup, type Point } from "./svg.js";

/** The side, in pixels, of the smallest cell that is outlined. */
const SMALLEST_CELL = 6;

function leadingIdealOf<T>(result: SolveResult<T>): { leads: MonomialIdeal; certainty: Certainty } {
  const { ring, equations } = result.system;
  const variableCount = ring.variables.length;
  const weightRows = ring.ordering.weightRows?.(variableCount);
  // Lifting the whole basis of a large system takes far longer than solving it.
  const isLarge = result.certainty === "probabilistic" && !currentRun().certify;
  if (isLarge && equations.length > 1 && weightRows && isRationals(ring.field)) {
    const generators = equations.filter((f) => !f.isZero()) as Polynomial<Rational>[];
    const { monomials } = leadingTermsOverRationals({ variableCount, weightRows }, generators);
    return { leads: monomialIdeal(variableCount, monomials), certainty: "probabilistic" };
  }
  const { leadingMonomials, certainty } = ideal(ring, equations).basis();
  return { leads: monomialIdeal(variableCount, leadingMonomials), certainty };
}

/** The indices of the two variables, or the only one, along which the staircase is longest. */
function planeOf(leads: MonomialIdeal, variableCount: number): number[] {
  const lengths = largestExponents(leads.generators, variableCount);
  return [...lengths.keys()]
    .sort((a, b) => lengths[b] - lengths[a])
    .slice(0, 2)
    .sort((a, b) => a - b);
}

/** The ideal's part of the plane, the rest of the plane, and the edge between them. */
function drawSteps(frame: Frame, corners: readonly Point[], axes: readonly Markup[]): Markup[] {
  const { x, y } = frame.window;
  const top = y.high;
  const edge = corners.flatMap((corner, k) => [
    { x: corner.x - 0.5, y: k === 0 ? top : corners[k - 1].y - 0.5 },
    { x: corner.x - 0.5, y: corner.y - 0.5 },
  ]);
  if (edge.length > 0) edge.push({ x: x.high, y: edge[edge.length - 1].y });
  const placed = (points: readonly Point[]): Point[][] => [points.map((at) => frame.place(at))];
  const [left, right] = [x.low, x.high].map((x) => [y.low, top].map((y) => ({ x, y })));
  return [
    path(placed([...left, ...right.toReversed()]), paint("tint")),
    ...(edge.length > 0 ? [path(placed([...edge, right[1]]), paint("shade"))] : []),
    drawCells(frame),
    ...axes,
    ...(edge.length > 0 ? [path(placed(edge), paint("none", "series-0", 2))] : []),
  ];
}

function cellSize(frame: Frame): Point {
  const [origin, unit] = [0, 1].map((k) => frame.place({ x: k, y: k }));
  return { x: unit.x - origin.x, y: origin.y - unit.y };
}

function drawCells(frame: Frame): Markup {
  const { left, right, top, bottom } = frame;
  const size = cellSize(frame);
  const lines: Point[][] = [];
  for (let x = left + size.x; size.x >= SMALLEST_CELL && x < right; x += size.x) {
    lines.push([top, bottom].map((y) => ({ x, y })));
  }
  for (let y = bottom - size.y; size.y >= SMALLEST_CELL && y > top; y -= size.y) {
    lines.push([left, right].map((x) => ({ x, y })));
  }
  return path(lines, paint("none", "paper", Math.min(size.x, size.y) > 20 ? 1.5 : 0.6));
}

/** Writes all the texts in their cells, or none if one does not fit. */
function cellLabels(
  frame: Frame,
  cells: readonly { at: Point; text: string }[],
  colour: Colour = "ink",
): Markup[] {
  const size = cellSize(frame);
  if (size.y < 14 || cells.some(({ text }) => text.length * CHARACTER_WIDTH > size.x)) return [];
  const style = { ...paint(colour), "text-anchor": "middle" };
  return cells.map(({ at, text }) => label(frame.place(at), text, style));
}

/** Each cell under the staircase with the number of standard monomials that project to it. */
function stacksOf(
  leads: MonomialIdeal,
  project: (monomial: readonly number[]) => Point,
): { at: Point; height: number }[] {
  const stacks = new Map<string, { at: Point; height: number }>();
  for (const at of leads.standardMonomials().map(project)) {
    const key = `${at.x} ${at.y}`;
    stacks.set(key, { at, height: (stacks.get(key)?.height ?? 0) + 1 });
  }
  return [...stacks.values()];
}

/**
 * The leading terms of the equations' Gröbner basis in the plane of the exponents. Of more than
 * two variables it shows two, and counts the standard monomials above each cell.
 */
export function staircasePicture<T>(result: SolveResult<T>): Picture {
  const { variables, system } = result;
  const { leads, certainty } = leadingIdealOf(result);
  const plane = planeOf(leads, variables.length);
  const names = plane.map((variable) => shortened(variables[variable], 20));
  const project = (monomial: readonly number[]): Point => {
    const [x, y = 0] = plane.map((variable) => monomial[variable]);
    return { x, y };
  };
  const nameOf = ({ x, y }: Point): string =>
    prettified(formatMonomial(names, [x, y].slice(0, names.length)) || "1");
  const corners = leads.generators
    .filter((monomial) => monomial.every((power, k) => power === 0 || plane.includes(k)))
    .map(project)
    .sort((a, b) => a.x - b.x);
  const rangeTo = (last = 0): { low: number; high: number } => ({
    low: -0.5,
    high: Math.max(last + 1, Math.ceil(1.1 * last), 3) + 0.5,
  });
  const isLine = plane.length === 1;
  const window = {
    x: rangeTo(corners.at(-1)?.x),
    y: isLine ? { low: -0.5, high: 0.5 } : rangeTo(corners.at(0)?.y),
    exponent: 0,
  };
  const frame = new Frame(window, { whole: true, isometric: !isLine });

  const dimension = leads.dimension();
  const isProjection = variables.length > 2;
  const countable = dimension === 0 && leads.degree() <= currentRun().limits.solutions;
  const inside = cellLabels(
    frame,
    (countable ? stacksOf(leads, project) : []).map(({ at, height }) => ({
      at,
      text: isProjection ? `${height}` : nameOf(at),
    })),
  );
  const radius = Math.max(2.4, Math.min(4.5, cellSize(frame).x / 2));
  const leading = corners.map((at) =>
    element("g", {}, [
      element("title", {}, [nameOf(at)]),
      dot(frame.place({ x: at.x - 0.5, y: at.y - 0.5 }), "series-1", false, radius),
    ]),
  );
  const swatch = ({ x, y }: Point): Markup =>
    element("rect", { x: x - 6, y: y - 6, width: 12, height: 12, ...paint("tint", "series-0") });
  const { parts, height } = legend([
    { symbol: (at) => dot(at, "series-1"), text: "leading term" },
    { symbol: swatch, text: "basis of the quotient" },
  ]);

  const axes = frame.axes(`exponent of ${names[0]}`, isLine ? "" : `exponent of ${names[1]}`);

  const ordering = system.ring.ordering.name;
  const doubt = certainty === "proved" ? "" : `, ${certainty}`;
  const caption = [
    dimension < 0
      ? "The leading term 1 leaves no monomial under the staircase"
      : dimension > 0
        ? "Infinitely many monomials lie under the staircase"
        : `Under the staircase: ${counted(leads.degree(), "monomial")}, one for each solution counted with multiplicity`,
    ` (${ordering}${doubt}).`,
    system.conditions?.length ? " This ignores the conditions." : "",
    isProjection ? ` It is seen in ${names.join(" and ")}` : "",
    isProjection ? (inside.length > 0 ? "; a cell counts the monomials behind it." : ".") : "",
  ].join("");
  return pictureOf({ kind: "staircase", title: "Staircase of leading terms", caption }, height, [
    ...drawSteps(frame, corners, axes),
    ...inside,
    ...cellLabels(
      frame,
      corners.map((at) => ({ at, text: nameOf(at) })),
      "series-1",
    ),
    ...leading,
    ...parts,
  ]);
}
