import type { Span } from "@nullstelle/groebner";
import { partsOf, positionAt, range } from "@nullstelle/groebner/internal";
import type { HilbertSeries } from "@nullstelle/polynomials";
import { moduleHilbertSeries } from "@nullstelle/polynomials/internal";
import { basisForShape, shapeFor, type GradingOptions } from "./module-grading.js";
import { relationsOf, type PresentedModule } from "./modules/presented-module.js";
import { rankOf } from "./spans.js";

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
