import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import { rational, type Field, type Rational } from "@nullstelle/fields";
import { isRationals } from "@nullstelle/fields/internal";

export function isInteger(literal: string): boolean {
  for (let k = 0; k < literal.length; k++) {
    const code = literal.charCodeAt(k);
    if (code < 48 || code > 57) return false;
  }
  return true;
}

function exactValue(literal: string): Rational {
  const slash = literal.indexOf("/");
  if (slash >= 0)
    return rational(BigInt(literal.slice(0, slash)), BigInt(literal.slice(slash + 1)));
  const [mantissa, written = "0"] = literal.split(/[eE]/);
  const [whole, fraction = ""] = mantissa.split(".");
  enforceLimit("expansion", Math.abs(Number(written)), "The count of digits of this number");
  const digits = BigInt(whole + fraction);
  const exponent = Number(written) - fraction.length;
  if (Math.abs(exponent) > 1000) checkDeadline();
  const scale = 10n ** BigInt(Math.abs(exponent));
  return exponent >= 0 ? rational(digits * scale) : rational(digits, scale);
}

/** The exact value in `field` of an integer, a decimal such as `1.5e-3`, or a quotient `1/2`. */
export function numberValue<T>(field: Field<T>, literal: string): T {
  if (isInteger(literal)) {
    return field.fromInteger(literal.length <= 15 ? Number(literal) : BigInt(literal));
  }
  const value = exactValue(literal);
  if (isRationals(field)) return value as T;
  const denominator = field.fromInteger(value.denominator);
  if (field.isZero(denominator)) {
    throw new NullstelleError(
      "division-by-zero",
      `The denominator of this number is zero in ${field.name}.`,
    );
  }
  return field.divide(field.fromInteger(value.numerator), denominator);
}
