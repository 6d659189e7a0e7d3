import { ZZ, type Field, type Rational, type Ring } from "@nullstelle/fields";
import { integerGcd, isRationals, overDenominator, wordPrimeOf } from "@nullstelle/fields/internal";
import { integerTerms } from "@nullstelle/polynomials/internal";

/** Field elements written as `numerators` over one `denominator`. */
export interface Fractions<C> {
  readonly numerators: readonly C[];
  readonly denominator: C;
}

/** How reduction computes with the elements `T` of a field: in a ring with elements `C`. */
export interface Arithmetic<T, C> {
  readonly ring: Ring<C>;
  split(elements: readonly T[]): Fractions<C>;
  join(numerators: readonly C[], denominator: C): T[];
  /** The multiple of non-zero `coefficients` that serves best as a divisor. */
  normalize(coefficients: readonly C[]): readonly C[];
  /**
   * Solves scale * value + factor * leading = 0 for the leading coefficient of a normalized
   * divisor. The scale is left out where it is 1.
   */
  cancel(value: C, leading: C): { factor: C; scale?: C };
  /** A size such that a product costs about 1 + size(a) * size(b) units of work. */
  size(value: C): number;
}

const WORD = 2n ** 64n;

function sizeOfInteger(value: bigint): number {
  return value < WORD && -value < WORD ? 0.25 : value.toString(16).length / 80;
}

/** Elements are plain data. Unlike integers, those with parts take gcds, hence the large factor. */
function sizeOfData(value: unknown): number {
  if (typeof value === "bigint") return 1 + 8 * sizeOfInteger(value);
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOfData(part), 0);
}

function fieldArithmetic<T>(field: Field<T>): Arithmetic<T, T> {
  function join(numerators: readonly T[], denominator: T): T[] {
    if (field.equals(denominator, field.one)) return [...numerators];
    const inverse = field.inverse(denominator);
    return numerators.map((numerator) => field.multiply(numerator, inverse));
  }
  return {
    ring: field,
    split: (numerators) => ({ numerators, denominator: field.one }),
    join,
    normalize: (coefficients) => join(coefficients, coefficients[0]),
    cancel: (value) => ({ factor: field.negate(value) }),
    size: wordPrimeOf(field) === undefined ? sizeOfData : () => 0,
  };
}

/** Fraction-free: rows are primitive over ZZ, so no gcd is taken per coefficient operation. */
const integerArithmetic: Arithmetic<Rational, bigint> = {
  ring: ZZ,
  split(elements) {
    const { coefficients, denominator } = integerTerms({ coefficients: elements, monomials: [] });
    return { numerators: coefficients, denominator };
  },
  join: (numerators, denominator) => overDenominator(numerators, denominator),
  normalize(coefficients) {
    const negative = coefficients[0] < 0n;
    let content = negative ? -coefficients[0] : coefficients[0];
    for (let k = coefficients.length - 1; k > 0 && content !== 1n; k--) {
      const rest = coefficients[k] % content;
      if (rest !== 0n) content = integerGcd(content, rest);
    }
    const divisor = negative ? -content : content;
    return divisor === 1n ? coefficients : coefficients.map((c) => c / divisor);
  },
  cancel(value, leading) {
    if (leading === 1n) return { factor: -value };
    const rest = value % leading;
    if (rest === 0n) return { factor: -value / leading };
    const common = integerGcd(leading, rest);
    return { factor: -value / common, scale: leading / common };
  },
  size: sizeOfInteger,
};

/** The arithmetic for `field`. Callers treat the ring's elements as opaque. */
export function arithmeticOf<T>(field: Field<T>): Arithmetic<T, unknown> {
  return isRationals(field)
    ? (integerArithmetic as Arithmetic<unknown, unknown> as Arithmetic<T, unknown>)
    : fieldArithmetic(field);
}
