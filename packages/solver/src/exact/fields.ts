import type { Field } from "@nullstelle/fields";
import { isExtensionField, isRationals } from "@nullstelle/fields/internal";

/** Whether it is a finite field or a number field: those over which solutions are listed. */
export function isAlgebraic(field: Field<unknown>): boolean {
  if (field.size !== undefined || isRationals(field)) return true;
  return isExtensionField(field) && isAlgebraic(field.base);
}
