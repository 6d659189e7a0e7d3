import { NullstelleError } from "@nullstelle/core";
import { isExtensionField } from "./extensions/types.js";
import type { Rational } from "./fractions/arithmetic.js";
import { isRationals } from "./rationals.js";
import type { Field } from "./ring.js";
import { wordPrimeOf } from "./traits.js";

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

function notAnElement(field: Field<unknown>, what: string): NullstelleError {
  return new NullstelleError(
    "invalid-argument",
    `${what} is not an element of ${field.name}; the field's fromInteger converts an integer.`,
  );
}

/** Refuses a value that is plainly no element of the field. `what` is as in "The factor". */
export function requireElement<T>(field: Field<T>, value: T, what: string): void {
  if (!looksLikeElement(field)(value)) throw notAnElement(field, what);
}

/** The same for a list, which `what` names, as in "row 2". */
export function requireElements<T>(field: Field<T>, values: readonly T[], what: string): void {
  if (!Array.isArray(values)) {
    throw new NullstelleError("invalid-argument", `Expected ${what} as a list of field elements.`);
  }
  const isElement = looksLikeElement(field);
  const stray = values.findIndex((value) => !isElement(value));
  if (stray >= 0) throw notAnElement(field, `Entry ${stray + 1} of ${what}`);
}
