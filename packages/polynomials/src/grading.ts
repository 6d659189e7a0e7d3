import { NullstelleError } from "@nullstelle/core";
import type { Monomial } from "@nullstelle/orderings";
import { fromSortedTerms } from "./polynomial.js";
import { isVector, requireInRing } from "./same-ring.js";
import type { Polynomial, PolynomialRing, Term, Vector } from "./types.js";

/** One integer for each row of a grading. */
export type Multidegree = readonly number[];

export interface HomogeneousPart<Element> {
  readonly degree: Multidegree;
  readonly part: Element;
}

/**
 * A grading by Z^m: the degree of a monomial is `rows` times its exponents. For vectors,
 * `shifts[k]` is the degree of e_k, and 0 by default.
 */
export interface Grading<T> {
  readonly ring: PolynomialRing<T>;
  readonly rows: readonly (readonly number[])[];
  monomialDegree(monomial: Monomial): Multidegree;
  /** `undefined` for zero and for what is not homogeneous. */
  degree(
    subject: Polynomial<T> | Vector<T>,
    shifts?: readonly Multidegree[],
  ): Multidegree | undefined;
  /** True for zero as well. */
  isHomogeneous(subject: Polynomial<T> | Vector<T>, shifts?: readonly Multidegree[]): boolean;
  /** The non-zero parts, by lexicographically decreasing degree: the first is the degree form. */
  homogeneousParts(f: Polynomial<T>): HomogeneousPart<Polynomial<T>>[];
  homogeneousParts(v: Vector<T>, shifts?: readonly Multidegree[]): HomogeneousPart<Vector<T>>[];
}

export function refuse(message: string): never {
  throw new NullstelleError("invalid-argument", message);
}

function isIntegerRow(row: readonly number[], length: number): boolean {
  return Array.isArray(row) && row.length === length && row.every(Number.isSafeInteger);
}

function degreeOf(
  rows: readonly (readonly number[])[],
  monomial: Monomial,
  shift?: Multidegree,
): Multidegree {
  return rows.map((row, r) => {
    let degree = shift?.[r] ?? 0;
    let magnitude = Math.abs(degree);
    for (let k = 0; k < row.length; k++) {
      degree += row[k] * monomial[k];
      magnitude += Math.abs(row[k] * monomial[k]);
    }
    if (magnitude <= Number.MAX_SAFE_INTEGER) return degree;
    throw new NullstelleError("overflow", "A weighted degree passes 2^53.");
  });
}

/** The degree of every term, component by component. */
export function termDegrees<T>(
  { ring, rows }: Grading<T>,
  subject: Polynomial<T> | Vector<T>,
  shifts: readonly Multidegree[] | undefined,
): { f: Polynomial<T>; degrees: Multidegree[] }[] {
  const components = isVector(subject) ? subject.components : [subject];
  if (
    shifts &&
    (shifts.length !== components.length || !shifts.every((s) => isIntegerRow(s, rows.length)))
  ) {
    refuse(`Expected ${components.length} shifts, each a list of ${rows.length} integers.`);
  }
  return components.map((f, position) => {
    requireInRing(ring, f);
    return {
      f,
      degrees: f.monomials.map((monomial) => degreeOf(rows, monomial, shifts?.[position])),
    };
  });
}

function compareDegrees(a: Multidegree, b: Multidegree): number {
  const first = a.findIndex((entry, k) => entry !== b[k]);
  return first < 0 ? 0 : a[first] - b[first];
}

class MatrixGrading<T> implements Grading<T> {
  constructor(
    readonly ring: PolynomialRing<T>,
    readonly rows: readonly (readonly number[])[],
  ) {}

  monomialDegree(monomial: Monomial): Multidegree {
    return degreeOf(this.rows, this.ring.term(this.ring.field.one, monomial).leadingMonomial);
  }

  degree(
    subject: Polynomial<T> | Vector<T>,
    shifts?: readonly Multidegree[],
  ): Multidegree | undefined {
    const all = termDegrees(this, subject, shifts).flatMap(({ degrees }) => degrees);
    return all.every((degree) => compareDegrees(degree, all[0]) === 0) ? all[0] : undefined;
  }

  isHomogeneous(subject: Polynomial<T> | Vector<T>, shifts?: readonly Multidegree[]): boolean {
    return this.degree(subject, shifts) !== undefined || subject.isZero();
  }

  homogeneousParts(f: Polynomial<T>): HomogeneousPart<Polynomial<T>>[];
  homogeneousParts(v: Vector<T>, shifts?: readonly Multidegree[]): HomogeneousPart<Vector<T>>[];
  homogeneousParts(
    subject: Polynomial<T> | Vector<T>,
    shifts?: readonly Multidegree[],
  ): HomogeneousPart<Polynomial<T> | Vector<T>>[] {
    const components = termDegrees(this, subject, shifts);
    const groups = new Map<string, { degree: Multidegree; terms: Term<T>[][] }>();
    for (const [position, { f, degrees }] of components.entries()) {
      for (const [k, term] of f.terms().entries()) {
        const key = degrees[k].join();
        const group = groups.get(key) ?? { degree: degrees[k], terms: components.map(() => []) };
        groups.set(key, group);
        group.terms[position].push(term);
      }
    }
    return [...groups.values()]
      .sort((a, b) => compareDegrees(b.degree, a.degree))
      .map(({ degree, terms }) => {
        const parts = terms.map((list) =>
          fromSortedTerms(
            this.ring,
            list.map((t) => t.coefficient),
            list.map((t) => t.monomial),
          ),
        );
        return { degree, part: isVector(subject) ? subject.module.vector(parts) : parts[0] };
      });
  }
}

/** The grading by an integer matrix with one column for each variable; by default, total degree. */
export function grading<T>(
  ring: PolynomialRing<T>,
  rows: readonly (readonly number[])[] = [ring.variables.map(() => 1)],
): Grading<T> {
  const count = ring.variables.length;
  if (!Array.isArray(rows) || !rows.every((row) => isIntegerRow(row, count))) {
    refuse(`A grading is a list of rows, each of ${count} integers, one for each variable.`);
  }
  return new MatrixGrading(
    ring,
    rows.map((row) => [...row]),
  );
}

/** A grading by a matrix, of a ring or free module. */
export interface MultigradingOptions<T> {
  /** A grading of the subject's ring; by default, total degree. */
  readonly grading?: Grading<T>;
  /** For a vector, the degrees of the basis vectors. */
  readonly shifts?: readonly Multidegree[];
}
