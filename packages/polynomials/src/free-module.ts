import { NullstelleError } from "@nullstelle/core";
import { requireElements } from "@nullstelle/fields/internal";
import { termFirst, type ModuleOrdering, type Monomial } from "@nullstelle/orderings";
import { requireVariableCount } from "@nullstelle/orderings/internal";
import { decreasingOrder, type PositionedTerms } from "./arithmetic/terms.js";
import { requireMonomial } from "./monomials.js";
import { fromUnsortedTerms } from "./polynomial.js";
import { requireInModule, requireInRing } from "./same-ring.js";
import type { FreeModule, ModuleTerm, Polynomial, PolynomialRing, Vector } from "./types.js";

class ComponentVector<T> implements Vector<T> {
  #leading: ModuleTerm<T> | undefined;

  constructor(
    readonly module: FreeModule<T>,
    readonly components: readonly Polynomial<T>[],
  ) {}

  get leadingMonomial(): Monomial {
    return this.leadingTerm().monomial;
  }

  get leadingPosition(): number {
    return this.leadingTerm().position;
  }

  get leadingCoefficient(): T {
    return this.isZero() ? this.module.ring.field.zero : this.leadingTerm().coefficient;
  }

  isZero(): boolean {
    return this.components.every((f) => f.isZero());
  }

  terms(): ModuleTerm<T>[] {
    const { coefficients, monomials, positions } = termsOfVector(this);
    return monomials.map((monomial, k) => ({
      coefficient: coefficients[k],
      monomial,
      position: positions[k],
    }));
  }

  degree(): number {
    return this.components.reduce((degree, f) => Math.max(degree, f.degree()), -1);
  }

  add(other: Vector<T>): Vector<T> {
    requireInModule(this.module, other);
    return this.map((f, position) => f.add(other.components[position]));
  }

  subtract(other: Vector<T>): Vector<T> {
    requireInModule(this.module, other);
    return this.map((f, position) => f.subtract(other.components[position]));
  }

  negate(): Vector<T> {
    return this.map((f) => (f.isZero() ? f : f.negate()));
  }

  scale(factor: T): Vector<T> {
    return this.map((f) => (f.isZero() ? f : f.scale(factor)));
  }

  multiply(factor: Polynomial<T>): Vector<T> {
    requireInRing(this.module.ring, factor);
    return this.map((f) => (f.isZero() ? f : f.multiply(factor)));
  }

  multiplyByTerm(coefficient: T, monomial: Monomial): Vector<T> {
    return this.multiply(this.module.ring.term(coefficient, monomial));
  }

  monic(): Vector<T> {
    if (this.isZero()) return this;
    return this.scale(this.module.ring.field.inverse(this.leadingCoefficient));
  }

  equals(other: Vector<T>): boolean {
    requireInModule(this.module, other);
    return this.components.every((f, position) => f.equals(other.components[position]));
  }

  toString(): string {
    return `[${this.components.join(", ")}]`;
  }

  toLatex(): string {
    return `\\left(${this.components.map((f) => f.toLatex()).join(", ")}\\right)`;
  }

  toJSON(): string[] {
    return this.components.map(String);
  }

  private map(change: (f: Polynomial<T>, position: number) => Polynomial<T>): Vector<T> {
    return new ComponentVector(this.module, this.components.map(change));
  }

  // The module's ordering need not agree with the ring's, so every term is a candidate.
  private leadingTerm(): ModuleTerm<T> {
    if (this.#leading !== undefined) return this.#leading;
    const { ordering } = this.module;
    let best: ModuleTerm<T> | undefined;
    for (const [position, { coefficients, monomials }] of this.components.entries()) {
      for (const [k, monomial] of monomials.entries()) {
        if (best && ordering.compare(monomial, position, best.monomial, best.position) < 0)
          continue;
        best = { coefficient: coefficients[k], monomial, position };
      }
    }
    if (best !== undefined) return (this.#leading = best);
    throw new NullstelleError("invalid-argument", "The zero vector has no leading term.");
  }
}

class ComponentModule<T> implements FreeModule<T> {
  readonly zero: Vector<T>;

  constructor(
    readonly ring: PolynomialRing<T>,
    readonly rank: number,
    readonly ordering: ModuleOrdering,
  ) {
    this.zero = new ComponentVector(
      this,
      Array.from({ length: rank }, () => ring.zero),
    );
  }

  vector(components: readonly Polynomial<T>[]): Vector<T> {
    this.requireRank(components);
    for (const f of components) requireInRing(this.ring, f);
    return new ComponentVector(this, [...components]);
  }

  parse(components: readonly string[]): Vector<T> {
    this.requireRank(components);
    return this.vector(components.map((text) => this.ring.parse(text)));
  }

  basisVector(position: number): Vector<T> {
    this.requirePosition(position);
    return new ComponentVector(this, this.zero.components.with(position, this.ring.one));
  }

  fromTerms(terms: Iterable<ModuleTerm<T>>): Vector<T> {
    const list = [...terms];
    for (const { monomial, position } of list) {
      requireMonomial(monomial, this.ring.variables.length);
      this.requirePosition(position);
    }
    const coefficients = list.map((term) => term.coefficient);
    requireElements(this.ring.field, coefficients, "the coefficients");
    return vectorFromTerms(this, {
      coefficients,
      monomials: list.map((term) => term.monomial),
      positions: list.map((term) => term.position),
    });
  }

  withOrdering(ordering: ModuleOrdering): FreeModule<T> {
    return freeModule(this.ring, this.rank, ordering);
  }

  convert(vector: Vector<T>): Vector<T> {
    this.requireRank(vector?.components);
    return new ComponentVector(
      this,
      vector.components.map((f) => this.ring.convert(f)),
    );
  }

  private requireRank(components: readonly unknown[]): void {
    if (Array.isArray(components) && components.length === this.rank) return;
    throw new NullstelleError("invalid-argument", `Expected a list of ${this.rank} components.`);
  }

  private requirePosition(position: number): void {
    if (Number.isInteger(position) && position >= 0 && position < this.rank) return;
    throw new NullstelleError(
      "invalid-argument",
      `A module of rank ${this.rank} has no position ${position}; positions count from 0.`,
    );
  }
}

/** P^rank. By default terms are compared by the ring's ordering, then by position. */
export function freeModule<T>(
  ring: PolynomialRing<T>,
  rank: number,
  ordering: ModuleOrdering = termFirst(ring.ordering),
): FreeModule<T> {
  if (!Number.isInteger(rank) || rank < 0) {
    throw new NullstelleError("invalid-argument", `A free module cannot have the rank ${rank}.`);
  }
  // A term ordering would take the first position for its second monomial, without a complaint.
  if (typeof ordering?.compare !== "function" || ordering.compare.length === 2) {
    throw new NullstelleError(
      "invalid-argument",
      "Expected a module ordering, such as termFirst(lex) or positionFirst(lex).",
    );
  }
  requireVariableCount(ordering, ring.variables.length);
  return new ComponentModule(ring, rank, ordering);
}

/** The terms of a vector, decreasing in its module's ordering. */
export function termsOfVector<T>(vector: Vector<T>): Required<PositionedTerms<T>> {
  const coefficients: T[] = [];
  const monomials: Monomial[] = [];
  const positions: number[] = [];
  for (const [position, f] of vector.components.entries()) {
    for (let k = 0; k < f.monomials.length; k++) {
      coefficients.push(f.coefficients[k]);
      monomials.push(f.monomials[k]);
      positions.push(position);
    }
  }
  const { ordering } = vector.module;
  const order = decreasingOrder(monomials.length, (i, j) =>
    ordering.compare(monomials[i], positions[i], monomials[j], positions[j]),
  );
  return {
    coefficients: order.map((k) => coefficients[k]),
    monomials: order.map((k) => monomials[k]),
    positions: order.map((k) => positions[k]),
  };
}

/** The sum of terms in any order, unchecked. Linear if each component's terms come sorted. */
export function vectorFromTerms<T>(module: FreeModule<T>, terms: PositionedTerms<T>): Vector<T> {
  const parts = new Map<number, { coefficients: T[]; monomials: Monomial[] }>();
  for (let k = 0; k < terms.monomials.length; k++) {
    const position = terms.positions?.[k] ?? 0;
    let part = parts.get(position);
    if (part === undefined) parts.set(position, (part = { coefficients: [], monomials: [] }));
    part.coefficients.push(terms.coefficients[k]);
    part.monomials.push(terms.monomials[k]);
  }
  const components = module.zero.components.slice();
  for (const [position, { coefficients, monomials }] of parts) {
    components[position] = fromUnsortedTerms(module.ring, coefficients, monomials);
  }
  return new ComponentVector(module, components);
}
