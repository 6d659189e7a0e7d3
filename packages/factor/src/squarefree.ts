import { NullstelleError } from "@nullstelle/core";
import { univariate, type Field, type Rational, type RationalFunction } from "@nullstelle/fields";
import {
  clearDenominators,
  isExtensionField,
  isRationalFunctionField,
  isRationals,
  overDenominator,
  padded,
  primitivePart,
} from "@nullstelle/fields/internal";
import { cantorZassenhaus } from "./finite/cantor-zassenhaus.js";
import { factorOverFunctionField } from "./function-fields.js";
import { factorByNorms } from "./norms.js";
import { factorSquarefreeIntegers } from "./rationals/index.js";
import { rationalRootsOfSquarefree } from "./rationals/roots.js";

/** How a field that is built on another gets the factors over that one. */
export type SquarefreeFactorizer = <T>(field: Field<T>, f: readonly T[]) => T[][];

function toIntegers(f: readonly unknown[]): bigint[] {
  return primitivePart(clearDenominators(f as readonly Rational[]).numerators);
}

function factorSeparable<T>(field: Field<T>, f: readonly T[]): T[][] {
  if (f.length <= 2) return f.length === 2 ? [f.slice()] : [];
  if (field.size !== undefined) return cantorZassenhaus(field, f);
  if (isRationals(field)) {
    const factors = factorSquarefreeIntegers(toIntegers(f));
    if (factors.length === 1) return [f.slice()];
    return factors.map((g) => overDenominator(g, g[g.length - 1]) as T[]);
  }
  if (isExtensionField(field)) return factorByNorms<T>(field, f, factorSquarefree);
  if (isRationalFunctionField(field)) {
    const subject = f as readonly RationalFunction<unknown>[];
    return factorOverFunctionField(field, subject, factorSquarefree) as T[][];
  }
  throw new NullstelleError(
    "unsupported",
    `Cannot factor over ${field.name}: it is neither finite nor built from QQ or a finite field.`,
  );
}

/** The monic irreducible factors of a monic squarefree f, in no fixed order. Proved. */
export function factorSquarefree<T>(field: Field<T>, f: readonly T[]): T[][] {
  if (field.size !== undefined || field.characteristic === 0n) return factorSeparable(field, f);
  // The inseparable factors of f make up a polynomial in x^p. A reducible one among its factors
  // in x^p would be a p-th power, which a squarefree f does not have.
  const inseparable = univariate.gcd(field, f, univariate.derivative(field, f));
  const separable = factorSeparable(field, univariate.divideExactly(field, f, inseparable));
  if (inseparable.length === 1) return separable;
  const p = Number(field.characteristic);
  const deflated = inseparable.filter((_, i) => i % p === 0);
  const inflated = factorSquarefree(field, deflated).map((g) =>
    univariate.normalize(
      field,
      g.flatMap((c) => padded(field, [c], p)),
    ),
  );
  return separable.concat(inflated);
}

/** The roots in the field of a monic squarefree f, in no fixed order. */
export function rootsOfSquarefree<T>(field: Field<T>, f: readonly T[]): T[] {
  if (isRationals(field)) return rationalRootsOfSquarefree(toIntegers(f)) as T[];
  const factors =
    field.size === undefined ? factorSquarefree(field, f) : cantorZassenhaus(field, f, 1);
  return factors.filter((g) => g.length === 2).map(([constant]) => field.negate(constant));
}
