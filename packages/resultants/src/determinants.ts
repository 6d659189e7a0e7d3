import { enforceLimit, invariant } from "@nullstelle/core/internal";
import { power, univariate, type Field, type Ring } from "@nullstelle/fields";
import {
  characteristicPolynomial,
  characteristicPolynomialOverRing,
  determinant,
  determinantOverRing,
} from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import { exactQuotient, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import type { Form } from "./forms.js";
import { layoutFor, rowWriter } from "./matrix.js";

/** What Macaulay's formula needs from the ring of the coefficients. */
interface Domain<C> {
  readonly ring: Ring<C>;
  determinant(rows: C[][]): C;
  characteristicPolynomial(rows: C[][]): readonly C[];
  divide(a: C, b: C): C;
}

/** The resultant as a function of the coefficients, on the monomials of fixed forms. */
export type ResultantFunction<C> = (coefficients: readonly (readonly C[])[]) => C;

/**
 * det M / det M' for Macaulay's matrix M and its extraneous minor M'. If the minor vanishes, the
 * forms are perturbed by s·x_i^(d_i), and the limit at s = 0 is read off the two characteristic
 * polynomials (Canny's generalized characteristic polynomial).
 */
function macaulayFormula<C>(
  domain: Domain<C>,
  forms: readonly Form<unknown>[],
): ResultantFunction<C> {
  const { ring } = domain;
  const layout = layoutFor(forms.map((form) => form.degree));
  const write = rowWriter(forms, layout.multiples, layout.monomials);
  return (coefficients) => {
    const rows = write(coefficients, ring.zero);
    const minor = layout.minor.map((i) => layout.minor.map((j) => rows[i][j]));
    const extraneous = minor.length === 0 ? ring.one : domain.determinant(minor);
    if (!ring.isZero(extraneous)) return domain.divide(domain.determinant(rows), extraneous);
    const below = domain.characteristicPolynomial(minor);
    const order = below.findIndex((c) => !ring.isZero(c));
    const limit = domain.divide(domain.characteristicPolynomial(rows)[order], below[order]);
    return (rows.length - minor.length) % 2 === 0 ? limit : ring.negate(limit);
  };
}

/** Two binary forms, by Euclid's algorithm. A leading coefficient may vanish. */
function sylvesterFormula<T>(
  field: Field<T>,
  forms: readonly Form<unknown>[],
): ResultantFunction<T> {
  const [m, n] = forms.map((form) => form.degree);
  enforceLimit("expansion", m + n, "The sum of the degrees");
  return (coefficients) => {
    const [f, g] = forms.map(({ degree, monomials }, i) => {
      const dense = new Array<T>(degree + 1).fill(field.zero);
      monomials.forEach(([exponent], k) => (dense[exponent] = coefficients[i][k]));
      return univariate.normalize(field, dense);
    });
    if (g.length > n) {
      return field.multiply(
        power(field, g[n], m + 1 - f.length),
        univariate.resultant(field, g, f),
      );
    }
    if (f.length <= m) return field.zero;
    const value = field.multiply(
      power(field, f[m], n + 1 - g.length),
      univariate.resultant(field, f, g),
    );
    return (m * n) % 2 === 0 ? value : field.negate(value);
  };
}

/** For forms of positive degree with coefficients in a field. */
export function resultantOverField<T>(
  field: Field<T>,
  forms: readonly Form<unknown>[],
): ResultantFunction<T> {
  if (forms.length === 2) return sylvesterFormula(field, forms);
  return macaulayFormula(
    {
      ring: field,
      determinant: (rows) => determinant(fromRows(field, rows, rows.length)),
      characteristicPolynomial: (rows) =>
        characteristicPolynomial(fromRows(field, rows, rows.length)),
      divide: (a, b) => field.divide(a, b),
    },
    forms,
  );
}

/** For forms of positive degree with polynomial coefficients, by expanding the determinants. */
export function expandedResultant<T>(
  ring: PolynomialRing<T>,
  forms: readonly Form<Polynomial<T>>[],
): Polynomial<T> {
  const domain: Domain<Polynomial<T>> = {
    ring,
    determinant: (rows) => determinantOverRing(ring, rows),
    characteristicPolynomial: (rows) => characteristicPolynomialOverRing(ring, rows),
    divide(a, b) {
      const quotient = exactQuotient(a, b);
      invariant(quotient, "the extraneous minor divides Macaulay's determinant");
      return quotient;
    },
  };
  return macaulayFormula(domain, forms)(forms.map((form) => form.coefficients));
}
