import type { Field } from "@nullstelle/fields";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { evaluateIn, monomialCount, unitMonomial } from "@nullstelle/polynomials/internal";
import { expandedResultant, resultantOverField } from "./determinants.js";
import { resultantDegrees, type Form } from "./forms.js";
import { canInterpolate, interpolate, type DegreeBounds } from "./interpolation.js";
import { criticalDegree } from "./matrix.js";

function degreeBounds<T>(
  forms: readonly Form<Polynomial<T>>[],
  parameters: readonly number[],
): DegreeBounds {
  const weights = resultantDegrees(forms);
  const bound = (degreeOf: (c: Polynomial<T>, degreeOfMonomial: number) => number): number =>
    forms.reduce((sum, { coefficients, monomials }, i) => {
      const degrees = coefficients.map((c, k) =>
        degreeOf(
          c,
          monomials[k].reduce((a, b) => a + b, 0),
        ),
      );
      return sum + weights[i] * degrees.reduce((a, b) => Math.max(a, b), 0);
    }, 0);
  // Every term of the resultant also has a fixed weight in the degrees of the monomials.
  const fixedWeight = (forms.length - 1) * weights[0] * forms[0].degree;
  const total = Math.min(
    bound((c) => c.degree()),
    bound((c, degree) => c.degree() + degree) - fixedWeight,
  );
  const each = parameters.map((parameter) =>
    Math.min(
      total,
      bound((c) => c.degree(parameter)),
    ),
  );
  return { each, total };
}

/** Expansion wins on small matrices, and where the parameters leave too many possible terms. */
function prefersExpansion(forms: readonly Form<unknown>[], { each, total }: DegreeBounds): boolean {
  if (each.length === 0) return false;
  const size = monomialCount(forms.length - 1, criticalDegree(forms.map((form) => form.degree)));
  const inBox = each.reduce((count, bound) => count * (bound + 1), 1);
  const points = Math.min(inBox, monomialCount(each.length, total));
  return size <= 6 || points > (size <= 20 ? 5000 : 500_000) || each.some((bound) => bound > 5000);
}

/**
 * The resultant of n + 1 forms in n + 1 variables, with coefficients in `ring`. It is 1 for the
 * powers x_i^(d_i), and 0 if a form is zero.
 */
export function resultantOfForms<T>(
  ring: PolynomialRing<T>,
  forms: readonly Form<Polynomial<T>>[],
): Polynomial<T> {
  if (forms.some((form) => form.degree < 0)) return ring.zero;
  const constant = forms.findIndex((form) => form.degree === 0);
  if (constant >= 0)
    return forms[constant].coefficients[0].power(resultantDegrees(forms)[constant]);
  const used = forms.flatMap((form) => form.coefficients.flatMap((c) => c.usedVariables()));
  const parameters = [...new Set(used)];
  const bounds = degreeBounds(forms, parameters);
  if (bounds.total < 0) return ring.zero;
  if (prefersExpansion(forms, bounds) || !canInterpolate(ring.field, bounds)) {
    return expandedResultant(ring, forms);
  }
  function spread<E>(values: readonly E[], filled: E[]): E[] {
    parameters.forEach((parameter, i) => (filled[parameter] = values[i]));
    return filled;
  }
  const { monomials, coefficients } = interpolate(
    ring.field,
    bounds,
    <E>(field: Field<E>, embed: (c: T) => E) => {
      const resultant = resultantOverField(field, forms);
      return (values: E[]) => {
        const point = spread(
          values,
          ring.variables.map(() => field.zero),
        );
        return [
          resultant(
            forms.map((form) => form.coefficients.map((c) => evaluateIn(field, c, point, embed))),
          ),
        ];
      };
    },
  );
  return ring.fromTerms(
    monomials.map((exponents, i) => ({
      coefficient: coefficients[i][0],
      monomial: spread(exponents, unitMonomial(ring.variables.length)),
    })),
  );
}
