import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing, VariableReference } from "@nullstelle/polynomials";
import { requireInRing } from "@nullstelle/polynomials/internal";
import { formIn, leadingForm, type Form } from "./forms.js";
import { layoutFor, rowWriter } from "./matrix.js";
import { resultantOfForms } from "./parametric.js";

/** The options of {@link macaulayResultant} and {@link macaulayMatrix}. */
export interface MacaulayOptions extends RunOptions {
  /** The variables to eliminate; all by default. The others are parameters. */
  readonly variables?: readonly VariableReference[];
}

/** Macaulay's matrix. The resultant is its determinant divided by that of a principal minor. */
export interface MacaulayMatrix<T> {
  /** The columns: exponents of the eliminated variables. The first is left out for forms. */
  readonly monomials: readonly Monomial[];
  readonly rows: readonly (readonly Polynomial<T>[])[];
  /** The indices of the rows and columns of the extraneous minor. */
  readonly minor: readonly number[];
}

export function requirePolynomials<T>(
  ring: PolynomialRing<T>,
  polynomials: readonly Polynomial<T>[],
): void {
  if (!Array.isArray(polynomials)) {
    throw new NullstelleError("invalid-argument", "The polynomials must be given as an array.");
  }
  for (const f of polynomials) requireInRing(ring, f);
}

function formsOf<T>(
  ring: PolynomialRing<T>,
  polynomials: readonly Polynomial<T>[],
  options: MacaulayOptions,
): Form<Polynomial<T>>[] {
  requirePolynomials(ring, polynomials);
  const variables = (options.variables ?? ring.variables).map((variable) => ring.indexOf(variable));
  const count = variables.length;
  if (new Set(variables).size < count) {
    throw new NullstelleError("invalid-argument", "A variable to eliminate is listed twice.");
  }
  const forms = polynomials.map((f) => formIn(f, variables));
  if (forms.length === count + 1) return forms;
  if (forms.length !== count || count === 0) {
    throw new NullstelleError(
      "invalid-argument",
      `A resultant in ${count} variables needs ${count + 1} polynomials, or ${count} homogeneous ones, not ${forms.length}.`,
    );
  }
  return forms.map((form, i) => {
    const leading = leadingForm(form);
    if (leading.monomials.length === form.monomials.length) return leading;
    throw new NullstelleError(
      "invalid-argument",
      `Polynomial ${i + 1} is not homogeneous, as ${count} polynomials in ${count} variables must be.`,
    );
  });
}

/**
 * The resultant of n + 1 polynomials in n variables, or of n homogeneous ones: a polynomial in the
 * parameters that vanishes exactly where they have a common projective zero. It is 1 for the forms
 * x_0^(d_0), …, x_n^(d_n); a homogenizing variable counts as x_0.
 *
 * It is right also where the extraneous minor vanishes. Cost: determinants of the size
 * C(Σ d_i, n), one for each possible term, or one expanded determinant if there are many parameters.
 */
export function macaulayResultant<T>(
  ring: PolynomialRing<T>,
  polynomials: readonly Polynomial<T>[],
  options: MacaulayOptions = {},
): Polynomial<T> {
  return withRun(options, () => resultantOfForms(ring, formsOf(ring, polynomials, options)));
}

/** The matrix behind {@link macaulayResultant}, for polynomials of positive degree. */
export function macaulayMatrix<T>(
  ring: PolynomialRing<T>,
  polynomials: readonly Polynomial<T>[],
  options: MacaulayOptions = {},
): MacaulayMatrix<T> {
  return withRun(options, () => {
    const forms = formsOf(ring, polynomials, options);
    const constant = forms.findIndex((form) => form.degree < 1);
    if (constant >= 0) {
      throw new NullstelleError(
        "invalid-argument",
        `Polynomial ${constant + 1} has none of the variables to eliminate.`,
      );
    }
    const { monomials, multiples, minor } = layoutFor(forms.map((form) => form.degree));
    const write = rowWriter(forms, multiples, monomials);
    return {
      monomials,
      rows: write(
        forms.map((form) => form.coefficients),
        ring.zero,
      ),
      minor,
    };
  });
}
