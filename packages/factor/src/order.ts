import type { Field, Rational, RationalFunction } from "@nullstelle/fields";
import {
  compareRationals,
  isExtensionField,
  isRationalFunctionField,
  isRationals,
} from "@nullstelle/fields/internal";

/** A total order on a field that no random choice affects: by value where elements have one. */
export function compareElements(field: Field<unknown>, a: unknown, b: unknown): number {
  if (isRationals(field)) return compareRationals(a as Rational, b as Rational);
  if (isExtensionField(field))
    return comparePolynomials(field.base, a as unknown[], b as unknown[]);
  if (isRationalFunctionField(field)) {
    const [x, y] = [a, b] as RationalFunction<unknown>[];
    return (
      comparePolynomials(field.base, x.denominator, y.denominator) ||
      comparePolynomials(field.base, x.numerator, y.numerator)
    );
  }
  const isNumeric = typeof a === "number" || typeof a === "bigint";
  const [x, y] = isNumeric ? [a, b as number] : [field.format(a), field.format(b)];
  return x < y ? -1 : x > y ? 1 : 0;
}

/** By degree, then by the coefficients from the highest down. */
export function comparePolynomials<T>(field: Field<T>, f: readonly T[], g: readonly T[]): number {
  let order = f.length - g.length;
  for (let i = f.length - 1; i >= 0 && order === 0; i--) order = compareElements(field, f[i], g[i]);
  return order;
}
