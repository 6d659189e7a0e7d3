import { NullstelleError } from "@nullstelle/core";
import type { Field, Rational } from "@nullstelle/fields";
import { isExtensionField, isRationals, wordPrimeOf } from "@nullstelle/fields/internal";

/** A cheap test that catches the common slips: a wrong type, or a residue that is not reduced. */
function looksLikeElement(field: Field<unknown>): (value: unknown) => boolean {
  const prime = wordPrimeOf(field);
  if (prime !== undefined) {
    return (value) => typeof value === "number" && value === value >>> 0 && value < prime;
  }
  if (isRationals(field)) return (value) => typeof (value as Rational)?.numerator === "bigint";
  if (isExtensionField(field)) {
    const isCoefficient = looksLikeElement(field.base);
    return (value) =>
      Array.isArray(value) && value.length <= field.degree && value.every(isCoefficient);
  }
  return (value) => typeof value === typeof field.zero && value !== null;
}

/** Refuses values that are plainly no elements of the field. `what` names the list, as in "row 2". */
export function requireElements<T>(field: Field<T>, values: readonly T[], what: string): void {
  const isElement = looksLikeElement(field);
  const stray = values.findIndex((value) => !isElement(value));
  if (stray < 0) return;
  throw new NullstelleError(
    "invalid-argument",
    `Entry ${stray + 1} of ${what} is not an element of ${field.name}; the field's fromInteger converts an integer.`,
  );
}
