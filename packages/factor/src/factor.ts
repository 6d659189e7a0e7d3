import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import { univariate, type ExtensionField, type FactorPower, type Field } from "@nullstelle/fields";
import {
  reducibleModulus,
  requireElements,
  uncheckedExtensionField,
} from "@nullstelle/fields/internal";
import { berlekamp, frobeniusFixedSpace } from "./finite/berlekamp.js";
import { isIrreducibleOverFinite } from "./finite/distinct-degree.js";
import { compareElements, comparePolynomials } from "./order.js";
import { factorSquarefree, rootsOfSquarefree } from "./squarefree.js";

/** A polynomial as `unit` times powers of distinct monic irreducible polynomials. */
export interface Factorization<T> {
  readonly unit: T;
  /** By increasing degree, then by their coefficients from the highest down. */
  readonly factors: readonly FactorPower<T>[];
}

export interface FactorOptions extends RunOptions {
  /** Only for finite fields, where `cantor-zassenhaus` is the default. Both give the same result. */
  readonly method?: "berlekamp" | "cantor-zassenhaus";
}

/** A root that lies in the field of the coefficients. */
export interface FieldRoot<T> {
  readonly root: T;
  readonly multiplicity: number;
}

/** The coefficients without trailing zeros. */
function polynomialOf<T>(field: Field<T>, f: readonly T[]): T[] {
  if (!Array.isArray(f)) {
    throw new NullstelleError(
      "invalid-argument",
      "The polynomial must be an array of coefficients, constant term first, as toDense gives it.",
    );
  }
  requireElements(field, f, "the polynomial");
  return univariate.normalize(field, f);
}

function nonzeroPolynomialOf<T>(field: Field<T>, f: readonly T[], lack: string): T[] {
  const polynomial = polynomialOf(field, f);
  if (polynomial.length > 0) return polynomial;
  throw new NullstelleError("invalid-argument", `The zero polynomial has no ${lack}.`);
}

function requireFinite(field: Field<unknown>, what: string): void {
  if (field.size !== undefined) return;
  throw new NullstelleError("invalid-argument", `${what} needs a finite field, not ${field.name}.`);
}

/** The squarefree decomposition. A power of x, however high, comes off at no cost. */
function squarefreeParts<T>(field: Field<T>, f: readonly T[]): FactorPower<T>[] {
  const multiplicity = f.findIndex((c) => !field.isZero(c));
  const { factors } = univariate.squarefreeDecomposition(field, f.slice(multiplicity));
  return multiplicity === 0
    ? factors
    : [{ factor: [field.zero, field.one], multiplicity }, ...factors];
}

/**
 * Factors f ≠ 0, given from the constant term up, into irreducibles. The result is proved and does
 * not depend on the seed.
 *
 * The field may be finite, QQ, or built from these by separable extensions and K(t). Other fields
 * throw `unsupported`.
 */
export function factor<T>(
  field: Field<T>,
  f: readonly T[],
  options: FactorOptions = {},
): Factorization<T> {
  const polynomial = nonzeroPolynomialOf(field, f, "factorization");
  const { method } = options;
  if (method !== undefined && method !== "berlekamp" && method !== "cantor-zassenhaus") {
    throw new NullstelleError(
      "invalid-argument",
      `The method must be berlekamp or cantor-zassenhaus, not ${String(method)}.`,
    );
  }
  if (method !== undefined) requireFinite(field, `The method ${method}`);
  const split = method === "berlekamp" ? berlekamp : factorSquarefree;
  return withRun(options, () => {
    const factors = squarefreeParts(field, polynomial).flatMap(({ factor: part, multiplicity }) =>
      split(field, part).map((irreducible) => ({ factor: irreducible, multiplicity })),
    );
    factors.sort((a, b) => comparePolynomials(field, a.factor, b.factor));
    return { unit: polynomial[polynomial.length - 1], factors };
  });
}

/** Whether f has positive degree and is no product of two polynomials of lower degree. Proved. */
export function isIrreducible<T>(
  field: Field<T>,
  f: readonly T[],
  options: RunOptions = {},
): boolean {
  const polynomial = univariate.monic(field, polynomialOf(field, f));
  return withRun(options, () => {
    if (polynomial.length <= 2) return polynomial.length === 2;
    if (field.size !== undefined) return isIrreducibleOverFinite(field, polynomial);
    const [part] = squarefreeParts(field, polynomial);
    return (
      part.factor.length === polynomial.length && factorSquarefree(field, polynomial).length === 1
    );
  });
}

/**
 * All roots of f ≠ 0 in its field: increasing over QQ and GF(p), in a fixed order otherwise. Over QQ
 * and finite fields this is much faster than factoring.
 */
export function rootsInField<T>(
  field: Field<T>,
  f: readonly T[],
  options: RunOptions = {},
): FieldRoot<T>[] {
  const polynomial = nonzeroPolynomialOf(field, f, "list of roots: every element is one");
  return withRun(options, () =>
    squarefreeParts(field, polynomial)
      .flatMap(({ factor: part, multiplicity }) =>
        rootsOfSquarefree(field, part).map((root) => ({ root, multiplicity })),
      )
      .sort((a, b) => compareElements(field, a.root, b.root)),
  );
}

/**
 * The number of distinct irreducible factors of f ≠ 0 over GF(q), found without factoring: it is
 * the dimension of the space that the q-th power map fixes modulo f.
 */
export function countIrreducibleFactors<T>(
  field: Field<T>,
  f: readonly T[],
  options: RunOptions = {},
): number {
  requireFinite(field, "Counting factors by the Frobenius map");
  const polynomial = univariate.monic(field, nonzeroPolynomialOf(field, f, "factorization"));
  return withRun(options, () =>
    polynomial.length === 1 ? 0 : frobeniusFixedSpace(field, polynomial).length,
  );
}

/**
 * The field K[a]/(modulus), after a proof that the modulus is irreducible. Otherwise it throws
 * `invalid-argument`, and the message shows a factor.
 */
export function algebraicExtension<T>(
  base: Field<T>,
  modulus: readonly T[],
  variable = "a",
): ExtensionField<T> {
  const field = uncheckedExtensionField(base, polynomialOf(base, modulus), variable);
  const [{ factor: least }] = factor(base, field.modulus).factors;
  if (least.length < field.modulus.length)
    throw reducibleModulus(base, field.modulus, least, variable);
  return field;
}
