import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import type { Span } from "@nullstelle/groebner";
import {
  leadingIdeals,
  normalFormsBy,
  partsOf,
  range,
  type TermList,
} from "@nullstelle/groebner/internal";
import type { Monomial } from "@nullstelle/orderings";
import {
  grading,
  monomialIdeal,
  type MultigradingOptions,
  type Polynomial,
  type Vector,
} from "@nullstelle/polynomials";
import { requireInRing } from "@nullstelle/polynomials/internal";
import { joinLists } from "./components.js";
import { basisForShape, requireGraded, shapeFor, type GradingOptions } from "./module-grading.js";

/**
 * Whether the span has homogeneous generators for a grading by a matrix, by default total degree.
 * `shifts` are the degrees of the unit vectors, 0 by default.
 */
export function isHomogeneous<T>(
  span: Span<T>,
  { grading: by, shifts }: MultigradingOptions<T> = {},
): boolean {
  const { host, terms, generators } = partsOf(span);
  const graded = by ?? grading(span.ring);
  requireInRing(span.ring, graded.ring?.zero);
  const holds = (element: unknown): boolean =>
    graded.isHomogeneous(element as Polynomial<T> | Vector<T>, shifts);
  return generators.every(holds) || terms.someBasis().elements.every((f) => holds(host.decode(f)));
}

function monomialsOfDegree(weights: readonly number[], degree: number): Monomial[] {
  let partial = [{ exponents: [] as number[], left: degree }];
  weights.forEach((weight, variable) => {
    partial = partial.flatMap(({ exponents, left }) => {
      checkDeadline();
      const most = Math.floor(left / weight);
      const choices = variable === weights.length - 1 ? [most] : range(most + 1);
      return choices.map((e) => ({ exponents: [...exponents, e], left: left - e * weight }));
    });
  });
  return degree < 0
    ? []
    : partial.filter(({ left }) => left === 0).map(({ exponents }) => exponents);
}

/** A basis over the field of the elements of one degree of a graded ideal or submodule. */
export function homogeneousPart<T, E>(
  span: Span<T, E>,
  degree: number,
  options: GradingOptions = {},
): E[] {
  const { host, terms } = partsOf(span);
  if (!Number.isSafeInteger(degree)) {
    throw new NullstelleError("invalid-argument", `A degree must be an integer, not ${degree}.`);
  }
  const shape = shapeFor(terms, options);
  requireGraded(terms, shape, "A homogeneous part");
  const basis = basisForShape(terms, shape);
  const { field } = span.ring;
  const weights = shape.degrees ?? span.ring.variables.map(() => 1);
  const leading = leadingIdeals(shape, basis.elements).flatMap((leads, position) => {
    const left = degree - (shape.shifts?.[position] ?? 0);
    const count = monomialIdeal(weights.length, []).hilbertSeries(weights).coefficient(left);
    enforceLimit("expansion", count, `The number of monomials of degree ${left}`);
    const positions = shape.rank === undefined ? undefined : [position];
    return monomialsOfDegree(weights, left)
      .filter((monomial) => leads.contains(monomial))
      .map((monomial): TermList<T> => ({
        coefficients: [field.one],
        monomials: [monomial],
        positions,
      }));
  });
  return normalFormsBy(basis, leading).map((rest, k) =>
    host.decode(
      joinLists([
        leading[k],
        { ...rest, coefficients: rest.coefficients.map((c) => field.negate(c)) },
      ]),
    ),
  );
}
