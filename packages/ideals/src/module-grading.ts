import { NullstelleError } from "@nullstelle/core";
import { runSync } from "@nullstelle/core/internal";
import {
  gradedAmbient,
  isHomogeneousList,
  range,
  type OrderedBasis,
  type Shape,
  type TermSpan,
} from "@nullstelle/groebner/internal";
import { homogeneousShifts } from "./components.js";

/** A positive grading of a ring or free module. */
export interface GradingOptions {
  /** The degrees of the variables, all positive; 1 by default. */
  readonly weights?: readonly number[];
  /**
   * The degrees of the unit vectors. By default they are chosen to make the generators homogeneous,
   * the least being 0, and are all 0 if that cannot be done.
   */
  readonly shifts?: readonly number[];
}

function requireIntegers(
  values: readonly number[] | undefined,
  count: number,
  least: number,
  what: string,
): void {
  const isValid = (value: number): boolean =>
    Number.isInteger(value) && value >= least && value < 2 ** 31;
  if (values === undefined) return;
  if (Array.isArray(values) && values.length === count && values.every(isValid)) return;
  throw new NullstelleError("invalid-argument", `Expected ${count} ${what} below 2^31.`);
}

/** The shape of the span's ambient with the grading that the options ask for. */
export function shapeFor<T>(span: TermSpan<T>, { weights, shifts }: GradingOptions): Shape {
  const { variableCount, rank } = span.ambient;
  requireIntegers(weights, variableCount, 1, "positive integer weights");
  requireIntegers(shifts, rank ?? 1, -(2 ** 31), "integer shifts");
  const degrees = weights?.some((weight) => weight !== 1) ? weights : undefined;
  const shape = { variableCount, rank, degrees };
  const chosen = shifts ?? homogeneousShifts(shape, span.elements);
  return { ...shape, shifts: chosen?.some((shift) => shift !== 0) ? chosen : undefined };
}

/** The basis for the graded reverse lexicographic ordering of that grading. */
export function basisForShape<T>(span: TermSpan<T>, shape: Shape): OrderedBasis<T> {
  // One shift for all terms changes no comparison, and a ring has no position to attach it to.
  const ordered = shape.rank === undefined ? { ...shape, shifts: undefined } : shape;
  const ambient = gradedAmbient(span.ambient.field, ordered);
  const basis = runSync(span.basisIn(ambient));
  return { ...basis, ambient: { ...ambient, shifts: shape.shifts } };
}

/** Whether the span has homogeneous generators: then its reduced basis is homogeneous too. */
export function isGraded<T>(span: TermSpan<T>, shape: Shape): boolean {
  return (
    span.elements.every((list) => isHomogeneousList(shape, list)) ||
    basisForShape(span, shape).elements.every((list) => isHomogeneousList(shape, list))
  );
}

export function requireGraded<T>(span: TermSpan<T>, shape: Shape, purpose: string): void {
  if (isGraded(span, shape)) return;
  const index = range(span.elements.length).find(
    (k) => !isHomogeneousList(shape, span.elements[k]),
  );
  throw new NullstelleError(
    "invalid-argument",
    `${purpose} needs homogeneous generators, and generator ${(index ?? 0) + 1} is not homogeneous.`,
  );
}
