import { NullstelleError } from "@nullstelle/core";
import type { FreeModule, Polynomial, PolynomialRing, Vector } from "@nullstelle/polynomials";
import {
  fromSortedTerms,
  requireInModule,
  requireInRing,
  termsOfVector,
  vectorFromTerms,
} from "@nullstelle/polynomials/internal";
import { type Ambient } from "./ambient.js";
import type { TermList } from "./term-list.js";
import { sortTerms } from "./terms.js";

/** A ring or a free module, with the passage between its elements `E` and term lists. */
export interface Host<T, E> {
  readonly ring: PolynomialRing<T>;
  readonly module?: FreeModule<T>;
  readonly ambient: Ambient<T>;
  readonly zero: E;
  /** Refuses an element of anything else. */
  encode(element: E): TermList<T>;
  /** Takes distinct terms in any order. */
  decode(list: TermList<T>): E;
  multiply(element: E, factor: Polynomial<T>): E;
}

export function ringHost<T>(ring: PolynomialRing<T>): Host<T, Polynomial<T>> {
  if (!Array.isArray(ring?.variables) || ring.field === undefined) {
    throw new NullstelleError("invalid-argument", "Expected a polynomial ring.");
  }
  const { field, ordering } = ring;
  const variableCount = ring.variables.length;
  const ambient: Ambient<T> = {
    field,
    variableCount,
    weightRows: ordering.weightRows?.(variableCount),
    compare: (a, _i, b) => ordering.compare(a, b),
  };
  return {
    ring,
    ambient,
    zero: ring.zero,
    multiply: (f, factor) => f.multiply(factor),
    encode(f) {
      requireInRing(ring, f);
      return { coefficients: f.coefficients, monomials: f.monomials };
    },
    decode(list) {
      const { coefficients, monomials } = sortTerms(ambient, list);
      return fromSortedTerms(ring, coefficients, monomials);
    },
  };
}

export function moduleHost<T>(module: FreeModule<T>): Host<T, Vector<T>> {
  if (typeof module?.rank !== "number" || module.ring === undefined) {
    throw new NullstelleError("invalid-argument", "Expected a free module.");
  }
  const { ring, rank, ordering } = module;
  const variableCount = ring.variables.length;
  return {
    ring,
    module,
    ambient: {
      field: ring.field,
      variableCount,
      rank,
      weightRows: ordering.weightRows?.(variableCount, rank),
      compare: (a, i, b, j) => ordering.compare(a, i, b, j),
    },
    zero: module.zero,
    multiply: (vector, factor) => vector.multiply(factor),
    encode(vector) {
      requireInModule(module, vector);
      return termsOfVector(vector);
    },
    decode: (list) => vectorFromTerms(module, list),
  };
}

/** Encodes a list that a user gave; `what` names it, as in "the generators". */
export function encodeAll<T, E>(
  host: Host<T, E>,
  elements: readonly E[],
  what: string,
): TermList<T>[] {
  requireList(elements, what);
  return elements.map((element) => host.encode(element));
}

export function requireList(value: unknown, what: string): void {
  if (Array.isArray(value)) return;
  throw new NullstelleError("invalid-argument", `Expected ${what} as a list.`);
}
