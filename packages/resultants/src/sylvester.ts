import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import { enforceLimit, invariant } from "@nullstelle/core/internal";
import { exactQuotient, type Polynomial, type VariableReference } from "@nullstelle/polynomials";
import { requireInRing, ringOf } from "@nullstelle/polynomials/internal";
import { formIn, leadingForm, type Form } from "./forms.js";
import { resultantOfForms } from "./parametric.js";

function binaryForms<T>(
  f: Polynomial<T>,
  g: Polynomial<T>,
  variable: VariableReference,
): Form<Polynomial<T>>[] {
  const ring = ringOf(f);
  requireInRing(ring, g);
  return [f, g].map((h) => formIn(h, [ring.indexOf(variable)]));
}

/**
 * The rows of Sylvester's matrix: deg g shifts of the coefficients of `f`, highest first, then
 * deg f shifts of those of `g`. Neither may be zero.
 */
export function sylvesterMatrix<T>(
  f: Polynomial<T>,
  g: Polynomial<T>,
  variable: VariableReference = 0,
): Polynomial<T>[][] {
  const forms = binaryForms(f, g, variable);
  if (f.isZero() || g.isZero()) {
    throw new NullstelleError("invalid-argument", "The zero polynomial has no Sylvester matrix.");
  }
  const size = forms[0].degree + forms[1].degree;
  enforceLimit("expansion", size * size, "The number of entries of the Sylvester matrix");
  return forms.flatMap(({ degree, monomials, coefficients }) =>
    Array.from({ length: size - degree }, (_, shift) => {
      const row = new Array<Polynomial<T>>(size).fill(f.ring.zero);
      monomials.forEach(([exponent], k) => (row[shift + degree - exponent] = coefficients[k]));
      return row;
    }),
  );
}

/**
 * The determinant of {@link sylvesterMatrix}: a polynomial in the other variables that vanishes
 * where `f` and `g` share a root or both leading coefficients vanish. Zero if `f` or `g` is.
 */
export function sylvesterResultant<T>(
  f: Polynomial<T>,
  g: Polynomial<T>,
  variable: VariableReference = 0,
  options: RunOptions = {},
): Polynomial<T> {
  const forms = binaryForms(f, g, variable);
  // Macaulay's normalization has the homogenizing variable first, and Sylvester's has it last.
  return withRun(options, () => resultantOfForms(f.ring, forms.toReversed()));
}

/**
 * c^(2n-2) times the product of the squared differences of the roots, for `f` of degree n ≥ 1 in
 * `variable` with the leading coefficient c. It holds in every characteristic.
 */
export function discriminant<T>(
  f: Polynomial<T>,
  variable: VariableReference = 0,
  options: RunOptions = {},
): Polynomial<T> {
  const ring = ringOf(f);
  const [form, slope] = binaryForms(f, f.derivative(variable), variable);
  const { degree } = form;
  if (degree < 1) {
    const name = ring.variables[ring.indexOf(variable)];
    throw new NullstelleError(
      "invalid-argument",
      `A discriminant needs a positive degree in ${name}.`,
    );
  }
  if (slope.degree < 0) return ring.zero;
  return withRun(options, () => {
    const resultant = resultantOfForms(ring, [{ ...slope, degree: degree - 1 }, form]);
    const quotient = exactQuotient(resultant, leadingForm(form).coefficients[0]);
    invariant(quotient, "the leading coefficient divides the resultant with the derivative");
    return degree % 4 < 2 ? quotient : quotient.negate();
  });
}
