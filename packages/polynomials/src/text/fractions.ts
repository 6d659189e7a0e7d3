import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { power } from "@nullstelle/fields";
import type { Monomial } from "@nullstelle/orderings";
import { LARGEST_EXPONENT, exponentOverflow } from "../monomials.js";
import { fromSortedTerms, fromUnsortedTerms } from "../polynomial.js";
import type { Polynomial, PolynomialRing } from "../types.js";
import { limitConstantPower, limitProduct, limitTerms, type Factor } from "./expansion-size.js";

/**
 * coefficient · Π variables^exponents · Π factors, where any exponent may be negative. It stays
 * unexpanded as long as possible, so that its size is known before the work is done.
 */
export interface Product<T> {
  coefficient: T;
  exponents: number[] | undefined;
  factors: Factor<T>[] | undefined;
  /** Whether an exponent may be negative. */
  divided: boolean;
}

/** numerator / Π denominator, with monic factors under their texts. */
export interface Fraction<T> {
  readonly numerator: Polynomial<T>;
  readonly denominator: ReadonlyMap<string, Factor<T>>;
}

/** A sum that is being collected: the terms of a polynomial in any order, and fractions. */
export interface Sum<T> {
  readonly coefficients: T[];
  readonly monomials: Monomial[];
  readonly fractions: Fraction<T>[];
}

export function emptySum<T>(): Sum<T> {
  return { coefficients: [], monomials: [], fractions: [] };
}

function checkedExponent(exponent: number): number {
  if (Math.abs(exponent) > LARGEST_EXPONENT) throw exponentOverflow();
  return exponent | 0;
}

/** The arithmetic of rational expressions as they are read. It cancels no common factor. */
export class FractionArithmetic<T> {
  /** Every polynomial that was divided by, monic and under its text. */
  readonly divisors = new Map<string, Polynomial<T>>();
  private readonly unit: Monomial;
  private termCount = 0;

  constructor(private readonly ring: PolynomialRing<T>) {
    this.unit = ring.one.leadingMonomial;
  }

  constant(coefficient: T): Product<T> {
    return { coefficient, exponents: undefined, factors: undefined, divided: false };
  }

  multiplyByConstant(product: Product<T>, base: T, exponent: number): void {
    const { field } = this.ring;
    let factor = base;
    if (exponent !== 1) {
      if (exponent < 0 && field.isZero(base)) {
        const where = field.characteristic === 0n ? "" : ` in ${field.name}`;
        throw new NullstelleError("division-by-zero", `This divisor is zero${where}.`);
      }
      if (exponent < 0) factor = field.inverse(base);
      if (exponent !== -1) {
        checkDeadline();
        limitConstantPower(field, factor, Math.abs(exponent));
        factor = power(field, factor, BigInt(Math.abs(exponent)));
        if (product.coefficient !== field.one) limitConstantPower(field, product.coefficient, 1);
      }
    }
    if (product.coefficient === field.one) product.coefficient = factor;
    else {
      checkDeadline();
      product.coefficient = field.multiply(product.coefficient, factor);
    }
  }

  multiplyByVariable(product: Product<T>, variable: number, exponent: number): void {
    if (product.exponents === undefined) {
      limitTerms(++this.termCount, this.unit.length);
      product.exponents = this.unit.slice();
    }
    product.exponents[variable] = checkedExponent(product.exponents[variable] + exponent);
    if (exponent >= 0) return;
    product.divided = true;
    const name = this.ring.variables[variable];
    if (!this.divisors.has(name)) this.divisors.set(name, this.ring.variable(variable));
  }

  multiplyByProduct(product: Product<T>, other: Product<T>, exponent: number): void {
    checkDeadline();
    this.multiplyByConstant(product, other.coefficient, exponent);
    for (const [variable, own] of other.exponents?.entries() ?? []) {
      if (own !== 0) this.multiplyByVariable(product, variable, own * exponent);
    }
    for (const { base, exponent: own } of exponent === 0 ? [] : (other.factors ?? [])) {
      (product.factors ??= []).push({ base, exponent: checkedExponent(own * exponent) });
      if (own * exponent > 0) continue;
      product.divided = true;
      const monic = base.monic();
      this.divisors.set(monic.toString(), monic);
    }
  }

  /** Expands `product` into `sum`. */
  add(sum: Sum<T>, product: Product<T>, negative: boolean): void {
    const coefficient = negative
      ? this.ring.field.negate(product.coefficient)
      : product.coefficient;
    if (product.factors === undefined && !product.divided) {
      sum.coefficients.push(coefficient);
      sum.monomials.push(product.exponents ?? this.unit);
      return;
    }
    const fraction = this.expand({ ...product, coefficient });
    if (fraction.denominator.size > 0) sum.fractions.push(fraction);
    else this.addPolynomial(sum, fraction.numerator);
  }

  /** The sum over the product of the highest powers of the factors in its denominators. */
  total(sum: Sum<T>): Product<T> {
    const polynomial = fromUnsortedTerms(this.ring, sum.coefficients, sum.monomials);
    let parts: Fraction<T>[] = [
      { numerator: polynomial, denominator: new Map() },
      ...sum.fractions,
    ];
    while (parts.length > 1) {
      parts = parts.flatMap((part, k, all) => {
        if (k % 2 === 1) return [];
        return k + 1 < all.length ? this.addFractions(part, all[k + 1]) : part;
      });
    }
    const { numerator, denominator: common } = parts[0];
    const factors = [...common.values()].map(({ base, exponent }) => ({
      base,
      exponent: -exponent,
    }));
    const single = numerator.monomials.length <= 1;
    if (!single) factors.push({ base: numerator, exponent: 1 });
    return {
      coefficient: single ? numerator.leadingCoefficient : this.ring.field.one,
      exponents: single && !numerator.isConstant() ? numerator.leadingMonomial.slice() : undefined,
      factors: factors.length > 0 ? factors : undefined,
      divided: common.size > 0,
    };
  }

  /** a − b. */
  difference(a: Product<T>, b: Product<T>): Product<T> {
    if (this.ring.field.isZero(b.coefficient)) return a;
    const sum = emptySum<T>();
    this.add(sum, a, false);
    this.add(sum, b, true);
    return this.total(sum);
  }

  expand(product: Product<T>): Fraction<T> {
    const { ring } = this;
    const denominator = new Map<string, Factor<T>>();
    const divideBy = (base: Polynomial<T>, exponent: number): void => {
      const key = base.toString();
      denominator.set(key, { base, exponent: exponent + (denominator.get(key)?.exponent ?? 0) });
    };
    const scalar = this.constant(product.coefficient);
    const factors: Factor<T>[] = [];
    for (const factor of product.factors ?? []) {
      if (factor.exponent > 0) factors.push(factor);
      else {
        this.multiplyByConstant(scalar, factor.base.leadingCoefficient, factor.exponent);
        divideBy(factor.base.monic(), -factor.exponent);
      }
    }
    const monomial = product.exponents?.map((exponent, variable) => {
      if (exponent < 0) divideBy(ring.variable(variable), -exponent);
      return Math.max(exponent, 0);
    });
    const term = ring.field.isZero(scalar.coefficient)
      ? ring.zero
      : fromSortedTerms(ring, [scalar.coefficient], [monomial ?? this.unit]);
    return { numerator: this.multiplyOut(term, factors), denominator };
  }

  /** first · Π factors, within the limit on expansions. */
  multiplyOut(first: Polynomial<T>, factors: readonly Factor<T>[]): Polynomial<T> {
    const present = factors.filter(({ exponent }) => exponent > 0);
    if (first.isZero() || present.length === 0) return first;
    if (present.length === 1 && present[0].exponent === 1 && first.isConstant()) {
      return present[0].base.scale(first.leadingCoefficient);
    }
    limitProduct(this.ring, [{ base: first, exponent: 1 }, ...present]);
    return present.reduce((result, { base, exponent }) => {
      checkDeadline();
      return result.multiply(base.power(exponent));
    }, first);
  }

  private addFractions(a: Fraction<T>, b: Fraction<T>): Fraction<T> {
    checkDeadline();
    const denominator = new Map(a.denominator);
    for (const [key, factor] of b.denominator) {
      if (factor.exponent > (denominator.get(key)?.exponent ?? 0)) denominator.set(key, factor);
    }
    const widen = (part: Fraction<T>): Polynomial<T> =>
      this.multiplyOut(
        part.numerator,
        [...denominator].map(([key, { base, exponent }]) => ({
          base,
          exponent: exponent - (part.denominator.get(key)?.exponent ?? 0),
        })),
      );
    return { numerator: widen(a).add(widen(b)), denominator };
  }

  private addPolynomial(sum: Sum<T>, f: Polynomial<T>): void {
    for (let k = 0; k < f.monomials.length; k++) {
      sum.coefficients.push(f.coefficients[k]);
      sum.monomials.push(f.monomials[k]);
    }
  }
}
