import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit, runSync } from "@nullstelle/core/internal";
import type { Span } from "@nullstelle/groebner";
import {
  homogenizeList,
  leadingIdeals,
  listDegree,
  normalFormsBy,
  partsOf,
  positionAt,
  range,
  ringWithout,
  selectTerms,
  termDegree,
  type TermList,
} from "@nullstelle/groebner/internal";
import type { Monomial } from "@nullstelle/orderings";
import {
  dehomogenize,
  grading,
  moduleHilbertSeries,
  monomialIdeal,
  polynomialRing,
  type Grading,
  type HilbertSeries,
  type MonomialIdeal,
  type Multidegree,
  type Polynomial,
  type VariableReference,
  type Vector,
} from "@nullstelle/polynomials";
import { freshVariables, requireInRing, termsOfVector } from "@nullstelle/polynomials/internal";
import { joinLists } from "./components.js";
import { basisForShape, requireGraded, shapeFor, type GradingOptions } from "./module-grading.js";
import { relationsOf, type PresentedModule } from "./modules/presented-module.js";
import { fromMonomialParts } from "./operations/monomial-spans.js";
import { asSubmodule, like, likeOver, rankOf } from "./spans.js";

/** The span of the leading terms of all elements, for the span's own ordering. */
export function leadingTermSpan<T, S extends Span<T>>(span: S & Span<T>): S {
  const { ambient, elements, certainty } = runSync(partsOf<T, unknown>(span).terms.basis());
  return like<T, S>(span, fromMonomialParts(ambient, leadingIdeals(ambient, elements), certainty));
}

/**
 * If the span has monomial generators, its monomial ideal at each position (an ideal has one),
 * which offers the operations that need only exponents. Otherwise undefined.
 */
export function monomialComponents<T>(span: Span<T>): MonomialIdeal[] | undefined {
  const { ambient, elements } = partsOf(span).terms.someBasis();
  const isMonomial = elements.every((list) => list.monomials.length === 1);
  return isMonomial ? leadingIdeals(ambient, elements) : undefined;
}

/**
 * Whether the span has homogeneous generators for a grading by a matrix, by default total degree.
 * `shifts` are the degrees of the unit vectors, 0 by default.
 */
export function isHomogeneous<T>(
  span: Span<T>,
  by?: Grading<T>,
  shifts?: readonly Multidegree[],
): boolean {
  const { host, terms, generators } = partsOf(span);
  const graded = by ?? grading(span.ring);
  requireInRing(span.ring, graded.ring?.zero);
  const holds = (element: unknown): boolean =>
    graded.isHomogeneous(element as Polynomial<T> | Vector<T>, shifts);
  return generators.every(holds) || terms.someBasis().elements.every((f) => holds(host.decode(f)));
}

/**
 * The Hilbert series of a presented module, or of the quotient by an ideal or submodule. If that is
 * not graded, it is the series of the graded module that its filtration by degree gives.
 */
export function hilbertSeries<T>(
  subject: Span<T> | PresentedModule<T>,
  options: GradingOptions = {},
): HilbertSeries {
  const span = relationsOf(subject);
  const { terms } = partsOf(span);
  const shape = shapeFor(terms, options);
  const { elements } = basisForShape(terms, shape);
  const leads = {
    monomials: elements.map((list) => list.monomials[0]),
    positions: elements.map((list) => positionAt(list, 0)),
  };
  const shifts = shape.shifts ?? range(rankOf(span)).map(() => 0);
  return moduleHilbertSeries(shape.variableCount, leads, shifts, shape.degrees);
}

/** The coefficient of {@link hilbertSeries} in one degree. */
export function hilbertFunction<T>(
  subject: Span<T> | PresentedModule<T>,
  degree: number,
  options: GradingOptions = {},
): bigint {
  return hilbertSeries(subject, options).coefficient(degree);
}

/** The span of the parts of top degree of all elements. For an ideal: its zeros at infinity. */
export function degreeForms<T, S extends Span<T>>(
  span: S & Span<T>,
  options: GradingOptions = {},
): S {
  const { terms } = partsOf<T, unknown>(span);
  const shape = shapeFor(terms, options);
  const basis = basisForShape(terms, shape);
  const elements = basis.elements.map((list) => {
    const top = listDegree(shape, list);
    const isTop = (k: number): boolean =>
      termDegree(shape, list.monomials[k], positionAt(list, k)) === top;
    return selectTerms(list, range(list.monomials.length).filter(isTop));
  });
  return like<T, S>(span, { ...basis, elements });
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

/**
 * The span of the homogenisations of all elements, over a degrevlex ring with a new last variable
 * of degree 1. For an ideal it is that of the projective closure; homogenising the generators alone
 * may give less. The variable is called `options.variable`, or gets a name that is not taken.
 */
export function homogenization<T, S extends Span<T>>(
  span: S & Span<T>,
  options: GradingOptions & { readonly variable?: string } = {},
): S {
  const { terms, ring } = partsOf<T, unknown>(span);
  const name = options.variable ?? freshVariables(ring, "h")[0];
  const larger = polynomialRing(ring.field, [...ring.variables, name]);
  const { ambient, elements, certainty } = basisForShape(terms, shapeFor(terms, options));
  const homogeneous = elements.map((list) => homogenizeList(ambient, list));
  return likeOver<T, S>(span, larger, { elements: homogeneous, certainty });
}

/** Sets `variable` to 1. The result lives over the ring of the other variables. */
export function dehomogenization<T, S extends Span<T>>(
  span: S & Span<T>,
  variable: VariableReference,
): S {
  const { generators, certainty } = asSubmodule<T>(span);
  const { subring } = ringWithout(span.ring, [variable]);
  const elements = generators.map((vector) => termsOfVector(dehomogenize(subring, vector)));
  return likeOver<T, S>(span, subring, { elements, certainty });
}
