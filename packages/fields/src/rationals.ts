import { inverse, product, rational, sum, type Rational } from "./fractions/arithmetic.js";
import {
  dividePolynomials,
  multiplyPolynomials,
  polynomialGcd,
  polynomialResultant,
} from "./fractions/polynomials.js";
import { multiplyIntegerPolynomials } from "./integers/polynomials.js";
import { toInteger, type Field, type Ring } from "./ring.js";
import { withTraits } from "./traits.js";

/** The integers, as bigints. */
export const ZZ: Ring<bigint> = /* @__PURE__ */ withTraits<bigint, Ring<bigint>>(
  {
    name: "ZZ",
    zero: 0n,
    one: 1n,
    characteristic: 0n,
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    negate: (a) => -a,
    multiply: (a, b) => a * b,
    isZero: (a) => a === 0n,
    equals: (a, b) => a === b,
    fromInteger: (n) => toInteger(n),
    format: (a) => a.toString(),
  },
  { multiply: multiplyIntegerPolynomials },
);

/** The rational numbers. */
export const QQ: Field<Rational> = /* @__PURE__ */ withTraits<Rational, Field<Rational>>(
  {
    name: "QQ",
    zero: { numerator: 0n, denominator: 1n },
    one: { numerator: 1n, denominator: 1n },
    characteristic: 0n,
    add: (a, b) => sum(a.numerator, a.denominator, b.numerator, b.denominator),
    subtract: (a, b) => sum(a.numerator, a.denominator, -b.numerator, b.denominator),
    negate: (a) => ({ numerator: -a.numerator, denominator: a.denominator }),
    multiply: product,
    inverse,
    divide: (a, b) => product(a, inverse(b)),
    isZero: (a) => a.numerator === 0n,
    equals: (a, b) => a.numerator === b.numerator && a.denominator === b.denominator,
    fromInteger: (n) => ({ numerator: toInteger(n), denominator: 1n }),
    format: (a) => (a.denominator === 1n ? `${a.numerator}` : `${a.numerator}/${a.denominator}`),
    random: (source) => rational(source.below(201) - 100, source.below(4) + 1),
  },
  {
    multiply: multiplyPolynomials,
    divide: dividePolynomials,
    gcd: polynomialGcd,
    resultant: polynomialResultant,
  },
);

export function isRationals(field: Ring<unknown>): field is Field<Rational> {
  return field === QQ;
}
