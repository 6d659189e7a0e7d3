import { NullstelleError } from "@nullstelle/core";
import { univariate, type Field } from "@nullstelle/fields";
import { requireElements } from "@nullstelle/fields/internal";

/** The monic multiple of a user's polynomial, which must have a positive degree. */
export function monicInput<T>(field: Field<T>, f: readonly T[]): T[] {
  requireElements(field, f, "the polynomial");
  const polynomial = univariate.monic(field, univariate.normalize(field, f));
  if (polynomial.length > 1) return polynomial;
  throw new NullstelleError("invalid-argument", "The polynomial must not be constant.");
}
