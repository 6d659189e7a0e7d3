import { checkDeadline, reportProgress } from "@nullstelle/core/internal";
import { findIrreducible, type Field } from "@nullstelle/fields";
import {
  countOfElements,
  elementAt,
  freshName,
  uncheckedExtensionField,
} from "@nullstelle/fields/internal";
import { boundedExponents } from "./monomials.js";

/** Bounds on the degrees of an unknown polynomial. */
export interface DegreeBounds {
  readonly each: readonly number[];
  readonly total: number;
}

/**
 * The values of unknown polynomials at the points of some field that contains the field of their
 * coefficients through `embed`.
 */
export type Sampler<T> = <E>(field: Field<E>, embed: (c: T) => E) => (point: E[]) => readonly E[];

/** For each monomial within the bounds, its coefficient in each of the polynomials. */
export interface Interpolated<T> {
  readonly monomials: number[][];
  readonly coefficients: T[][];
}

/** The runs of places whose exponents differ only at `axis`, each by increasing exponent. */
function linesAlong(monomials: readonly number[][], axis: number): number[][] {
  const lines = new Map<string, number[]>();
  monomials.forEach((monomial, place) => {
    const key = monomial.with(axis, 0).join();
    const line = lines.get(key) ?? [];
    line.push(place);
    lines.set(key, line);
  });
  return [...lines.values()];
}

/**
 * Newton's interpolation needs only one point for each monomial, as these are closed under
 * division: first divided differences along every axis, then the change to powers along every axis.
 */
function interpolateOver<E>(
  field: Field<E>,
  bounds: DegreeBounds,
  valuesAt: (point: E[]) => readonly E[],
): Interpolated<E> {
  const monomials = boundedExponents(bounds.each, bounds.total);
  const nodes = Array.from({ length: Math.max(0, ...bounds.each) + 1 }, (_, i) =>
    elementAt(field, i),
  );
  const table = monomials.map((monomial, done) => {
    reportProgress("interpolating a resultant", done, monomials.length);
    return [...valuesAt(monomial.map((e) => nodes[e]))];
  });
  const axes = bounds.each.map((_, axis) => linesAlong(monomials, axis));
  for (const line of axes.flat()) {
    for (let order = 1; order < line.length; order++) {
      checkDeadline();
      for (let i = line.length - 1; i >= order; i--) {
        const weight = field.inverse(field.subtract(nodes[i], nodes[i - order]));
        const before = table[line[i - 1]];
        table[line[i]] = table[line[i]].map((c, k) =>
          field.multiply(field.subtract(c, before[k]), weight),
        );
      }
    }
  }
  for (const line of axes.flat()) {
    for (let order = line.length - 2; order >= 0; order--) {
      checkDeadline();
      for (let i = order; i < line.length - 1; i++) {
        const after = table[line[i + 1]];
        table[line[i]] = table[line[i]].map((c, k) =>
          field.subtract(c, field.multiply(nodes[order], after[k])),
        );
      }
    }
  }
  return { monomials, coefficients: table };
}

/** Whether {@link interpolate} finds enough points in the field or an extension of it. */
export function canInterpolate(field: Field<unknown>, bounds: DegreeBounds): boolean {
  return field.size !== undefined || countOfElements(field) > Math.max(0, ...bounds.each);
}

/** Recovers polynomials from their values. A finite field that is too small is extended. */
export function interpolate<T>(
  field: Field<T>,
  bounds: DegreeBounds,
  sampler: Sampler<T>,
): Interpolated<T> {
  const needed = Math.max(0, ...bounds.each) + 1;
  const available = countOfElements(field);
  if (available >= needed)
    return interpolateOver(
      field,
      bounds,
      sampler(field, (c) => c),
    );
  let degree = 2;
  while (available ** degree < needed) degree++;
  const larger = uncheckedExtensionField(
    field,
    findIrreducible(field, degree),
    freshName(field, "z"),
  );
  const { monomials, coefficients } = interpolateOver(
    larger,
    bounds,
    sampler(larger, larger.embed),
  );
  return { monomials, coefficients: coefficients.map((row) => row.map((c) => c[0] ?? field.zero)) };
}
