import { NullstelleError } from "@nullstelle/core";
import { univariate, type Field } from "@nullstelle/fields";

/** The monic multiple of a user's polynomial, which must have a positive degree. */
export function monicInput<T>(field: Field<T>, f: readonly T[]): T[] {
  if (!Array.isArray(f) || f.some((c) => typeof c !== typeof field.zero)) {
    throw new NullstelleError(
      "invalid-argument",
      `The polynomial must be an array of elements of ${field.name}, constant term first.`,
    );
  }
  const polynomial = univariate.monic(field, univariate.normalize(field, f));
  if (polynomial.length > 1) return polynomial;
  throw new NullstelleError("invalid-argument", "The polynomial must not be constant.");
}
