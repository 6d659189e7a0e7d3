import { NullstelleError } from "@nullstelle/core";
import { divisionByZero, power, type Field } from "../ring.js";
import { monic, multiply, normalize, trim } from "../univariate/arithmetic.js";
import { reducer } from "../univariate/division.js";
import { format } from "../univariate/format.js";
import { gcdWithCofactor } from "../univariate/gcd.js";
import { univariateRing } from "../univariate/ring.js";
import { extendGenerators, type ExtensionField } from "./types.js";

/** The error for a modulus that has the proper factor `factor`. */
export function reducibleModulus<T>(
  base: Field<T>,
  modulus: readonly T[],
  factor: readonly T[],
  name: string,
): NullstelleError {
  return new NullstelleError(
    "invalid-argument",
    `The modulus ${format(base, modulus, name)} is reducible over ${base.name}: ` +
      `it has the factor ${format(base, factor, name)}.`,
  );
}

/** K[a]/(m) for a modulus that the caller knows to be irreducible. */
export function uncheckedExtensionField<T>(
  base: Field<T>,
  polynomial: readonly T[],
  variable = "a",
): ExtensionField<T> {
  const modulus = monic(base, normalize(base, polynomial));
  const degree = modulus.length - 1;
  if (degree < 1) {
    throw new NullstelleError("invalid-argument", "The modulus of a field must not be constant.");
  }
  const ring = univariateRing(base, variable);
  const name = `${ring.name}/(${ring.format(modulus).replaceAll(" ", "")})`;
  const reduce = reducer(base, modulus);
  const generator = reduce(ring.generator);
  const size = base.size === undefined ? undefined : base.size ** BigInt(degree);
  function inverse(a: readonly T[]): T[] {
    if (a.length === 0) throw divisionByZero(name);
    if (a.length === 1) return [base.inverse(a[0])];
    const { gcd, cofactor } = gcdWithCofactor(base, a, modulus);
    if (gcd.length > 1) throw reducibleModulus(base, modulus, gcd, variable);
    return cofactor;
  }
  const field: ExtensionField<T> = {
    ...ring,
    kind: "extension",
    name,
    base,
    modulus,
    degree,
    generator,
    size,
    generators: extendGenerators(base, ring.embed, variable, generator),
    reduce: (f) => reduce(normalize(base, f)),
    multiply: (a, b) => reduce(multiply(base, a, b)),
    inverse,
    divide: (a, b) => field.multiply(a, inverse(b)),
    random: (source) =>
      trim(
        base,
        Array.from(
          { length: degree },
          () => base.random?.(source) ?? base.fromInteger(source.below(201) - 100),
        ),
      ),
    pthRoot: size === undefined ? undefined : (a) => power(field, a, size / base.characteristic),
  };
  return field;
}

export const extensionField = uncheckedExtensionField;
