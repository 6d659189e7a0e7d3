import { NullstelleError } from "@nullstelle/core";
import { power, toInteger, type Field } from "../ring.js";
import { derivative, multiply } from "../univariate/arithmetic.js";
import { resultant } from "../univariate/gcd.js";
import { powerRelations } from "./powers.js";
import { towerOf } from "./tower.js";
import type { ExtensionField } from "./types.js";

function descend<T, B>(
  field: ExtensionField<T>,
  a: readonly T[],
  over: Field<B> | undefined,
  step: (level: ExtensionField<unknown>, a: readonly unknown[]) => unknown,
): B {
  const { levels } = towerOf<readonly T[], unknown>(field, over ?? field.base);
  return levels.reduceRight<unknown>((value, level) => step(level, value as unknown[]), a) as B;
}

/** The determinant of multiplication by `a`, over the base or a field `over` lower in the tower. */
export function fieldNorm<T, B = T>(field: ExtensionField<T>, a: readonly T[], over?: Field<B>): B {
  return descend(field, a, over, ({ base, modulus }, value) => resultant(base, modulus, value));
}

/** The trace of multiplication by `a`, over the base or a field `over` lower in the tower. */
export function fieldTrace<T, B = T>(
  field: ExtensionField<T>,
  a: readonly T[],
  over?: Field<B>,
): B {
  // By Euler's formula, the trace of c/m' is the highest coordinate of c.
  return descend(field, a, over, ({ base, modulus, degree, reduce }, value) => {
    return reduce(multiply(base, value, derivative(base, modulus)))[degree - 1] ?? base.zero;
  });
}

/**
 * The monic polynomial of least degree that vanishes at `a`, over the base or a field `over` lower
 * in the tower. Cost: linear algebra in the degree of the tower, modular over number fields.
 */
export function elementMinimalPolynomial<T, B = T>(
  field: ExtensionField<T>,
  a: readonly T[],
  over?: Field<B>,
): B[] {
  const tower = towerOf(field, (over ?? field.base) as Field<B>);
  return powerRelations(tower, a).minimalPolynomial;
}

/**
 * a^(p^`times`) in characteristic p. Over a finite field `times` may be negative, which gives
 * roots; elsewhere use the field's `pthRoot`.
 */
export function frobenius<T>(field: Field<T>, a: T, times = 1): T {
  const p = field.characteristic;
  let count = toInteger(times, "The power of the Frobenius map");
  if (p === 0n) {
    throw new NullstelleError("invalid-argument", `${field.name} has no Frobenius map.`);
  }
  if (field.size !== undefined) {
    let period = 0n;
    for (let rest = field.size; rest > 1n; rest /= p) period++;
    count = ((count % period) + period) % period;
  } else if (count < 0n) {
    throw new NullstelleError(
      "invalid-argument",
      `The Frobenius map of ${field.name} has no inverse.`,
    );
  }
  return power(field, a, p ** count);
}
