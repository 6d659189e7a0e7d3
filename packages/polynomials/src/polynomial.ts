import { NullstelleError } from "@nullstelle/core";
import { requireElement, requireElements } from "@nullstelle/fields/internal";
import type { Monomial } from "@nullstelle/orderings";
import { evaluateIn } from "./arithmetic/evaluate.js";
import { mapCoefficients, multiplyTerms, shiftTerms } from "./arithmetic/multiply.js";
import { powerOfTerms } from "./arithmetic/power.js";
import { addTerms, collectTerms, type Terms } from "./arithmetic/terms.js";
import {
  largestExponents,
  monomialDegree,
  monomialSupport,
  monomialsEqual,
  requireMonomial,
} from "./monomials.js";
import { requireInRing, requireSameCoefficients, ringOf } from "./same-ring.js";
import { formatLatex } from "./text/latex.js";
import { formatPolynomial } from "./text/print.js";
import type { Polynomial, PolynomialRing, Term, VariableReference } from "./types.js";

/** Unlike `instanceof`, this also knows a map from another realm. */
function isMap<K, V>(value: readonly V[] | ReadonlyMap<K, V>): value is ReadonlyMap<K, V> {
  return typeof (value as Partial<ReadonlyMap<K, V>> | undefined)?.get === "function";
}

class SparsePolynomial<T> implements Polynomial<T> {
  constructor(
    readonly ring: PolynomialRing<T>,
    readonly coefficients: readonly T[],
    readonly monomials: readonly Monomial[],
  ) {}

  get leadingMonomial(): Monomial {
    if (this.monomials.length > 0) return this.monomials[0];
    throw new NullstelleError("invalid-argument", "The zero polynomial has no leading monomial.");
  }

  get leadingCoefficient(): T {
    return this.isZero() ? this.ring.field.zero : this.coefficients[0];
  }

  isZero(): boolean {
    return this.monomials.length === 0;
  }

  isConstant(): boolean {
    return this.isZero() || monomialDegree(this.monomials[0]) === 0;
  }

  terms(): Term<T>[] {
    return this.monomials.map((monomial, k) => ({ coefficient: this.coefficients[k], monomial }));
  }

  coefficient(monomial: Monomial): T {
    requireMonomial(monomial, this.ring.variables.length);
    let low = 0;
    let high = this.monomials.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const sign = this.ring.ordering.compare(this.monomials[middle], monomial);
      if (sign === 0) return this.coefficients[middle];
      if (sign > 0) low = middle + 1;
      else high = middle;
    }
    return this.ring.field.zero;
  }

  degree(variable?: VariableReference): number {
    const index = variable === undefined ? undefined : this.ring.indexOf(variable);
    let degree = -1;
    for (const monomial of this.monomials) {
      degree = Math.max(degree, index === undefined ? monomialDegree(monomial) : monomial[index]);
    }
    return degree;
  }

  usedVariables(): number[] {
    return monomialSupport(largestExponents(this.monomials, this.ring.variables.length));
  }

  add(other: Polynomial<T>): Polynomial<T> {
    requireInRing(this.ring, other);
    if (other.isZero()) return this;
    return this.sibling(addTerms(this.ring.field, this.ring.ordering, this, other));
  }

  subtract(other: Polynomial<T>): Polynomial<T> {
    requireInRing(this.ring, other);
    return this.add(other.negate());
  }

  multiply(other: Polynomial<T>): Polynomial<T> {
    requireInRing(this.ring, other);
    return this.sibling(multiplyTerms(this.ring.field, this.ring.ordering, this, other));
  }

  multiplyByTerm(coefficient: T, monomial: Monomial): Polynomial<T> {
    requireMonomial(monomial, this.ring.variables.length);
    requireElement(this.ring.field, coefficient, "The coefficient");
    if (this.ring.field.isZero(coefficient)) return this.ring.zero;
    return this.sibling(shiftTerms(this.ring.field, this, coefficient, monomial));
  }

  negate(): Polynomial<T> {
    const { field } = this.ring;
    const coefficients = this.coefficients.map((coefficient) => field.negate(coefficient));
    return new SparsePolynomial(this.ring, coefficients, this.monomials);
  }

  scale(factor: T): Polynomial<T> {
    const { field } = this.ring;
    requireElement(field, factor, "The factor");
    if (field.isZero(factor)) return this.ring.zero;
    if (field.equals(factor, field.one)) return this;
    const coefficients = mapCoefficients(this.coefficients, (own) => field.multiply(own, factor));
    return new SparsePolynomial(this.ring, coefficients, this.monomials);
  }

  power(exponent: number): Polynomial<T> {
    if (!Number.isSafeInteger(exponent) || exponent < 0) {
      throw new NullstelleError(
        "invalid-argument",
        `The exponent of a polynomial must be an integer that is not negative, not ${exponent}.`,
      );
    }
    if (exponent === 0) return this.ring.one;
    if (exponent === 1) return this;
    return this.sibling(powerOfTerms(this.ring.field, this.ring.ordering, this, exponent));
  }

  monic(): Polynomial<T> {
    return this.isZero() ? this : this.scale(this.ring.field.inverse(this.coefficients[0]));
  }

  equals(other: Polynomial<T>): boolean {
    requireInRing(this.ring, other);
    return (
      this.monomials.length === other.monomials.length &&
      this.monomials.every(
        (monomial, k) =>
          monomialsEqual(monomial, other.monomials[k]) &&
          this.ring.field.equals(this.coefficients[k], other.coefficients[k]),
      )
    );
  }

  evaluate(point: readonly T[]): T {
    this.requireOneForEachVariable(point, "coordinates");
    requireElements(this.ring.field, point, "the point");
    return evaluateIn(this.ring.field, this, point, (coefficient) => coefficient);
  }

  substitute(
    images: readonly Polynomial<T>[] | ReadonlyMap<VariableReference, Polynomial<T>>,
  ): Polynomial<T> {
    const list = isMap(images) ? this.completeImages(images) : images;
    this.requireOneForEachVariable(list, "images");
    if (list.length === 0) return this;
    const target = ringOf(list[0]);
    requireSameCoefficients(this.ring, target);
    for (const image of list) requireInRing(target, image);
    return evaluateIn(
      target,
      this,
      list,
      (coefficient) => target.constant(coefficient),
      (base, exponent) => base.power(exponent),
    );
  }

  derivative(variable: VariableReference): Polynomial<T> {
    const { field } = this.ring;
    const index = this.ring.indexOf(variable);
    const coefficients: T[] = [];
    const monomials: Monomial[] = [];
    for (const [k, monomial] of this.monomials.entries()) {
      const factor = field.fromInteger(monomial[index]);
      if (field.isZero(factor)) continue;
      coefficients.push(field.multiply(this.coefficients[k], factor));
      monomials.push(monomial.with(index, monomial[index] - 1));
    }
    return new SparsePolynomial(this.ring, coefficients, monomials);
  }

  toString(): string {
    return formatPolynomial(this);
  }

  toLatex(): string {
    return formatLatex(this);
  }

  toJSON(): string {
    return this.toString();
  }

  private sibling({ coefficients, monomials }: Terms<T>): Polynomial<T> {
    return new SparsePolynomial(this.ring, coefficients, monomials);
  }

  private completeImages(images: ReadonlyMap<VariableReference, Polynomial<T>>): Polynomial<T>[] {
    const list = this.ring.variables.map((_, index) => this.ring.variable(index));
    for (const [variable, image] of images) {
      requireInRing(this.ring, image);
      list[this.ring.indexOf(variable)] = image;
    }
    return list;
  }

  private requireOneForEachVariable(list: readonly unknown[], what: string): void {
    const count = this.ring.variables.length;
    if (Array.isArray(list) && list.length === count) return;
    throw new NullstelleError(
      "invalid-argument",
      `Expected a list of ${count} ${what}, one for each variable of ${this.ring.name}.`,
    );
  }
}

/** Wraps the lists without copying or checking: they must decrease strictly and hold no zero. */
export function fromSortedTerms<T>(
  ring: PolynomialRing<T>,
  coefficients: readonly T[],
  monomials: readonly Monomial[],
): Polynomial<T> {
  return new SparsePolynomial(ring, coefficients, monomials);
}

/** The sum of terms in any order, whose monomials are not checked. */
export function fromUnsortedTerms<T>(
  ring: PolynomialRing<T>,
  coefficients: readonly T[],
  monomials: readonly Monomial[],
): Polynomial<T> {
  const sum = collectTerms(ring.field, ring.ordering, { coefficients, monomials });
  return new SparsePolynomial(ring, sum.coefficients, sum.monomials);
}
