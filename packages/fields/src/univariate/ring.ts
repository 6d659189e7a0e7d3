import type { Ring } from "../ring.js";
import { add, equals, fromIntegers, multiply, negate, subtract } from "./arithmetic.js";
import { format } from "./format.js";

/** Dense polynomials: lists with the constant term first and no trailing zero, so 0 is `[]`. */
export interface UnivariateRing<T> extends Ring<readonly T[]> {
  readonly base: Ring<T>;
  readonly variable: string;
  /** The variable as a polynomial. */
  readonly generator: readonly T[];
  /** The constant polynomial. */
  embed(c: T): readonly T[];
}

/** The ring of dense polynomials in one variable over `base`. */
export function univariateRing<T>(base: Ring<T>, variable = "t"): UnivariateRing<T> {
  return {
    name: `${base.name}[${variable}]`,
    base,
    variable,
    generator: [base.zero, base.one],
    embed: (c) => (base.isZero(c) ? [] : [c]),
    zero: [],
    one: [base.one],
    characteristic: base.characteristic,
    add: (f, g) => (f.length === 0 ? g : g.length === 0 ? f : add(base, f, g)),
    subtract: (f, g) => (g.length === 0 ? f : subtract(base, f, g)),
    negate: (f) => negate(base, f),
    multiply: (f, g) => multiply(base, f, g),
    isZero: (f) => f.length === 0,
    equals: (f, g) => equals(base, f, g),
    fromInteger: (n) => fromIntegers(base, [n]),
    format: (f) => format(base, f, variable),
  };
}
