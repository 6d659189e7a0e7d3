import { NullstelleError } from "@nullstelle/core";
import type { Field } from "@nullstelle/fields";
import { requireElement, requireElements } from "@nullstelle/fields/internal";
import { degrevlex, type Monomial, type TermOrdering } from "@nullstelle/orderings";
import { requireVariableCount } from "@nullstelle/orderings/internal";
import { requireMonomial, unitMonomial, variableMonomial } from "./monomials.js";
import { fromSortedTerms, fromUnsortedTerms } from "./polynomial.js";
import { requireSameCoefficients, ringOf, sameRing } from "./same-ring.js";
import { isVariableName } from "./text/names.js";
import { parsePolynomial } from "./text/parse.js";
import type { Polynomial, PolynomialRing, Term, VariableReference } from "./types.js";

class SparseRing<T> implements PolynomialRing<T> {
  readonly name: string;
  readonly characteristic: bigint;
  readonly zero: Polynomial<T>;
  readonly one: Polynomial<T>;
  readonly #indices: ReadonlyMap<string, number>;

  constructor(
    readonly field: Field<T>,
    readonly variables: readonly string[],
    readonly ordering: TermOrdering,
  ) {
    requireVariableCount(ordering, variables.length);
    this.name = `${field.name}[${variables.join(",")}]`;
    this.characteristic = field.characteristic;
    this.#indices = new Map(variables.map((name, index) => [name, index]));
    this.zero = fromSortedTerms(this, [], []);
    this.one = fromSortedTerms(this, [field.one], [unitMonomial(variables.length)]);
  }

  // Arrow functions, so that `texts.map(ring.parse)` and `list.reduce(ring.add)` work.
  readonly parse = (text: string): Polynomial<T> => parsePolynomial(this, text);
  readonly add = (f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> => f.add(g);
  readonly subtract = (f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> => f.subtract(g);
  readonly multiply = (f: Polynomial<T>, g: Polynomial<T>): Polynomial<T> => f.multiply(g);
  readonly negate = (f: Polynomial<T>): Polynomial<T> => f.negate();
  readonly isZero = (f: Polynomial<T>): boolean => f.isZero();
  readonly equals = (f: Polynomial<T>, g: Polynomial<T>): boolean => f.equals(g);
  readonly format = (f: Polynomial<T>): string => f.toString();

  fromInteger(value: bigint | number): Polynomial<T> {
    return this.constant(this.field.fromInteger(value));
  }

  indexOf(variable: VariableReference): number {
    const index = typeof variable === "string" ? this.#indices.get(variable) : variable;
    if (index !== undefined && typeof this.variables[index] === "string") return index;
    throw new NullstelleError("invalid-argument", `${this.name} has no variable ${variable}.`);
  }

  variable(variable: VariableReference): Polynomial<T> {
    const monomial = variableMonomial(this.variables.length, this.indexOf(variable));
    return fromSortedTerms(this, this.one.coefficients, [monomial]);
  }

  constant(value: T): Polynomial<T> {
    requireElement(this.field, value, "The constant");
    return this.field.isZero(value)
      ? this.zero
      : fromSortedTerms(this, [value], this.one.monomials);
  }

  term(coefficient: T, monomial: Monomial): Polynomial<T> {
    requireMonomial(monomial, this.variables.length);
    requireElement(this.field, coefficient, "The coefficient");
    if (this.field.isZero(coefficient)) return this.zero;
    return fromSortedTerms(this, [coefficient], [monomial]);
  }

  fromTerms(terms: Iterable<Term<T>>): Polynomial<T> {
    const coefficients: T[] = [];
    const monomials: Monomial[] = [];
    for (const { coefficient, monomial } of terms) {
      requireMonomial(monomial, this.variables.length);
      coefficients.push(coefficient);
      monomials.push(monomial);
    }
    requireElements(this.field, coefficients, "the coefficients");
    return fromUnsortedTerms(this, coefficients, monomials);
  }

  withOrdering(ordering: TermOrdering): PolynomialRing<T> {
    requireOrdering(ordering);
    if (ordering.name === this.ordering.name) return this;
    return new SparseRing(this.field, this.variables, ordering);
  }

  convert(f: Polynomial<T>): Polynomial<T> {
    const source = ringOf(f);
    if (source === this) return f;
    if (sameRing(source, this)) return fromSortedTerms(this, f.coefficients, f.monomials);
    requireSameCoefficients(this, source);
    if (source.name === this.name) return fromUnsortedTerms(this, f.coefficients, f.monomials);
    const used = f.usedVariables();
    const targets = used.map((index) => this.indexOf(source.variables[index]));
    const monomials = f.monomials.map((monomial) => {
      const exponents = this.one.monomials[0].slice();
      for (let k = 0; k < used.length; k++) exponents[targets[k]] = monomial[used[k]];
      return exponents;
    });
    return fromUnsortedTerms(this, f.coefficients, monomials);
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }
}

function refuse(message: string): never {
  throw new NullstelleError("invalid-argument", message);
}

function requireOrdering(ordering: TermOrdering): void {
  if (typeof ordering?.compare === "function" && typeof ordering.name === "string") return;
  refuse("Expected a term ordering, such as lex or degrevlex from @nullstelle/orderings.");
}

/**
 * The polynomials over `field` in `variables`, the largest first. A name starts with a letter or
 * `_`, goes on with letters, digits and `_`, and may end in indices such as `[1]` or `[1,2]`. It
 * must differ from the field's own generators.
 */
export function polynomialRing<T>(
  field: Field<T>,
  variables: readonly string[],
  ordering: TermOrdering = degrevlex,
): PolynomialRing<T> {
  if (typeof field?.inverse !== "function") refuse("Expected a field, such as QQ or GF(7).");
  if (!Array.isArray(variables)) refuse("Expected the variables as a list of names.");
  requireOrdering(ordering);
  const seen = new Set<string>();
  for (const name of variables) {
    if (typeof name !== "string" || !isVariableName(name)) {
      refuse(`"${String(name)}" is not a variable name: write one like x, x2, x_2 or x[2].`);
    }
    if (seen.has(name)) refuse(`The variable ${name} is listed twice.`);
    if (field.generators?.has(name)) {
      refuse(`${name} is a constant of the field ${field.name}, so it cannot be a variable too.`);
    }
    seen.add(name);
  }
  return new SparseRing(field, Object.freeze([...variables]), ordering);
}

/** `count` names that start with `stem` and are neither variables of the rings nor constants. */
export function freshVariables<T>(
  rings: PolynomialRing<T> | readonly PolynomialRing<T>[],
  stem: string,
  count = 1,
): string[] {
  const taken = new Set(
    [rings]
      .flat()
      .flatMap(({ field, variables }) => [...variables, ...(field.generators?.keys() ?? [])]),
  );
  for (let prefix = stem; ; prefix += "_") {
    const names = Array.from({ length: count }, (_, k) =>
      count === 1 ? prefix : prefix + (k + 1),
    );
    if (!names.some((name) => taken.has(name))) return names;
  }
}
