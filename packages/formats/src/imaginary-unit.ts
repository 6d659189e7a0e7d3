import { QQ, type Field } from "@nullstelle/fields";
import {
  isExtensionField,
  isRationals,
  uncheckedExtensionField,
} from "@nullstelle/fields/internal";
import { errorAt } from "@nullstelle/polynomials/internal";
import type { Survey } from "./survey.js";

/** The field of a system, and what stands for the imaginary unit in it. */
export interface Coefficients {
  readonly field: Field<unknown>;
  readonly constants: ReadonlyMap<string, unknown>;
  readonly imaginaryUnit: boolean;
}

/** Gives PHCpack's `i` and `I` their meaning, unless they are among the declared `variables`. */
export function withImaginaryUnit(
  text: string,
  survey: Survey,
  given: Field<unknown>,
  variables: readonly string[] = [],
): Coefficients {
  const names = ["i", "I"].filter((name) => survey.names.has(name) && !variables.includes(name));
  if (names.length === 0) return { field: given, constants: new Map(), imaginaryUnit: false };
  const field = isRationals(given)
    ? uncheckedExtensionField(QQ, [QQ.one, QQ.zero, QQ.one], "i")
    : given;
  const known: Field<unknown> = field;
  const unit = known.generators?.get("i") ?? known.generators?.get("I");
  if (unit === undefined || !known.equals(known.multiply(unit, unit), known.negate(known.one))) {
    const message =
      `In a PHCpack file ${names[0]} is the imaginary unit, and ${field.name} names none. Choose ` +
      `QQ or a field that ends in [i]/(i^2+1), or list ${names[0]} in the option variables.`;
    throw errorAt(text, survey.names.get(names[0])?.start ?? 0, "invalid-argument", message);
  }
  return {
    field,
    constants: new Map(names.map((name) => [name, unit])),
    imaginaryUnit: isExtensionField(known) && isRationals(known.base),
  };
}
