import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import type { Field, Rational } from "@nullstelle/fields";
import { isRationals } from "@nullstelle/fields/internal";
import { characteristicPolynomial, type Matrix } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import {
  monomialCount,
  monomialDegree,
  unitMonomial,
  variableMonomial,
} from "@nullstelle/polynomials/internal";
import { structureOf } from "./algebra.js";
import { resultantOverField } from "./determinants.js";
import { formOf, leadingForm, type Form } from "./forms.js";
import { canInterpolate, interpolate, type DegreeBounds } from "./interpolation.js";
import { requirePolynomials } from "./macaulay.js";
import { liftUResultant } from "./modular.js";
import { resultantOfForms } from "./parametric.js";

/** The options of {@link uResultant}. */
export interface UResultantOptions extends RunOptions {
  /** The n + 1 variables of the result; `u0`, …, `un` by default. */
  readonly names?: readonly string[];
}

/** det(u_0 + Σ u_i M_i). It is homogeneous, so u_1 = 1, and one characteristic polynomial gives all of u_0. */
function pencilDeterminant<T>(
  target: PolynomialRing<T>,
  matrices: readonly Matrix<T>[],
  bounds: DegreeBounds,
): Polynomial<T> {
  const size = bounds.total;
  const { monomials, coefficients } = interpolate(
    target.field,
    bounds,
    <E>(field: Field<E>, embed: (c: T) => E) => {
      const [first, ...others] = matrices.map(({ rows }) =>
        fromRows(
          field,
          rows.map((row) => row.map((c) => field.negate(embed(c)))),
          size,
        ),
      );
      return (point: E[]) =>
        characteristicPolynomial(others.reduce((sum, a, i) => sum.add(a.scale(point[i])), first));
    },
  );
  return target.fromTerms(
    monomials.flatMap((rest, i) => {
      const left = size - monomialDegree(rest);
      return coefficients[i]
        .slice(0, left + 1)
        .map((coefficient, e) => ({ coefficient, monomial: [e, left - e, ...rest] }));
    }),
  );
}

function asMacaulayResultant<T>(
  target: PolynomialRing<T>,
  forms: readonly Form<T>[],
): Polynomial<T> {
  const count = forms.length;
  const linear = {
    degree: 1,
    monomials: [unitMonomial(count), ...forms.map((_, i) => variableMonomial(count, i))],
    coefficients: target.variables.map((name) => target.variable(name)),
  };
  const lifted = forms.map((form) => ({
    ...form,
    coefficients: form.coefficients.map((c) => target.constant(c)),
  }));
  return resultantOfForms(target, [linear, ...lifted]);
}

/** For forms of positive degree. With no zero at infinity, the multiplication matrices give it. */
function uResultantOfForms<T>(target: PolynomialRing<T>, forms: readonly Form<T>[]): Polynomial<T> {
  const { field } = target;
  const total = forms.reduce((product, form) => product * form.degree, 1);
  const bounds = { each: forms.slice(1).map(() => total), total };
  const structure = forms.length > 0 && canInterpolate(field, bounds) && structureOf(field, forms);
  if (!structure) return asMacaulayResultant(target, forms);
  const leading = forms.map(leadingForm);
  const unit = resultantOverField(field, leading)(leading.map((form) => form.coefficients));
  return pencilDeterminant(target, structure.matrices, bounds).scale(unit);
}

/**
 * The resultant of u_0 + u_1 x_1 + … + u_n x_n with n equations in n variables, in a ring of its
 * own. Over the algebraic closure it is a constant times one linear form u_0 p_0 + … + u_n p_n for
 * each projective solution p, with its multiplicity; it is zero if there are infinitely many.
 *
 * @see Cox, Solving equations via algebras, theorem 3.2.2.
 */
export function uResultant<T>(
  ring: PolynomialRing<T>,
  equations: readonly Polynomial<T>[],
  options: UResultantOptions = {},
): Polynomial<T> {
  requirePolynomials(ring, equations);
  const { field } = ring;
  const count = ring.variables.length;
  const { names = Array.from({ length: count + 1 }, (_, i) => `u${i}`) } = options;
  if (equations.length !== count || names.length !== count + 1) {
    throw new NullstelleError(
      "invalid-argument",
      `The u-resultant in ${count} variables needs ${count} equations and ${count + 1} names, not ${equations.length} and ${names.length}.`,
    );
  }
  const target = polynomialRing(field, names);
  return withRun(options, () => {
    const forms = equations.map(formOf);
    const total = forms.reduce((product, form) => product * form.degree, 1);
    if (forms.some((form) => form.degree < 1)) return asMacaulayResultant(target, forms);
    enforceLimit(
      "expansion",
      monomialCount(count, total),
      "The number of terms of the u-resultant",
    );
    if (!isRationals(field) || total <= 4) return uResultantOfForms(target, forms);
    const ring = target as unknown as PolynomialRing<Rational>;
    return liftUResultant(
      ring,
      forms as Form<Rational>[],
      uResultantOfForms,
    ) as unknown as Polynomial<T>;
  });
}
