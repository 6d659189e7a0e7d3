import type { Certainty } from "@nullstelle/core";
import { reportProgress } from "@nullstelle/core/internal";
import { range, termDegree, Work, type OrderedBasis } from "@nullstelle/groebner/internal";
import type { Monomial } from "@nullstelle/orderings";
import { monomialDegree, monomialDivides } from "@nullstelle/polynomials/internal";
import { BatchDivider } from "./batch-division.js";
import { contextFor, indicesByValue, pack, restrict, type Context, type Packed } from "./packed.js";

/** Free modules F_0, F_1, ... with maps between them. */
export interface Complex<T> {
  readonly context: Context<T>;
  /** degrees[k] has the degree of each unit vector of F_k. */
  readonly degrees: readonly (readonly number[])[];
  /** maps[k] has the image in F_k of each unit vector of F_(k+1). */
  readonly maps: readonly (readonly Packed<T>[])[];
  readonly certainty: Certainty;
}

/** The term multiplier * e_index. */
interface FrameEntry {
  readonly index: number;
  readonly multiplier: Monomial;
}

/** The minimal leading terms of the syzygies, which the leading terms of the basis determine. */
function frameOf<T>({ table, work }: Context<T>, basis: readonly Packed<T>[]): FrameEntry[] {
  const groups = indicesByValue(basis.map(({ positions }) => positions[0]));
  return [...groups.values()].flatMap((indices) =>
    indices.flatMap((index, count) => {
      work.spend(count);
      const candidates = indices
        .slice(0, count)
        .map((earlier) => table.quotient(basis[earlier].monomials[0], basis[index].monomials[0]))
        .map((multiplier) => ({ multiplier, degree: monomialDegree(multiplier) }))
        .sort((a, b) => a.degree - b.degree);
      const entries: FrameEntry[] = [];
      for (const { multiplier } of candidates) {
        if (entries.some((entry) => monomialDivides(entry.multiplier, multiplier))) continue;
        entries.push({ index, multiplier });
      }
      return entries;
    }),
  );
}

/**
 * Lifts the syzygies of the leading terms of a minimal monic Gröbner basis to syzygies of the basis.
 * By Schreyer's theorem these are again such a basis, for the ordering that it induces. The multiple
 * m * basis[i] is divided by the basis, of which an element before i is the first to fit. All with
 * one value of `batchOf` share a matrix.
 */
export function liftSyzygies<T>(
  context: Context<T>,
  basis: readonly Packed<T>[],
  batchOf: (multiplier: Monomial, index: number) => number,
): Packed<T>[] {
  const frame = frameOf(context, basis);
  const leading = new Set(basis.map(({ positions }) => positions[0]));
  const divisors = basis.map((vector) => restrict(vector, (position) => leading.has(position)));
  const divider = new BatchDivider(context, divisors);
  const batches = indicesByValue(frame.map(({ multiplier, index }) => batchOf(multiplier, index)));
  return [...batches.values()].flatMap((batch) => {
    const entries = batch.map((k) => frame[k]);
    const subjects = entries.map(({ index, multiplier }) => ({
      vector: divisors[index],
      multiplier,
    }));
    return divider.divide(subjects, "quotients").map((rest, k) => ({
      coefficients: [context.field.one].concat(rest.coefficients),
      monomials: [context.table.intern(entries[k].multiplier, 0)].concat(rest.monomials),
      positions: [entries[k].index].concat(rest.positions),
    }));
  });
}

/**
 * By position, then by increasing exponents from the last variable on. The leading terms of the
 * syzygies then lack one more variable at each step, so that a resolution ends after n of them.
 */
function inFrameOrder<T>({ table }: Context<T>, basis: readonly Packed<T>[]): Packed<T>[] {
  return basis.toSorted((f, g) => {
    if (f.positions[0] !== g.positions[0]) return f.positions[0] - g.positions[0];
    const [a, b] = [table.monomials[f.monomials[0]], table.monomials[g.monomials[0]]];
    const last = a.findLastIndex((exponent, k) => exponent !== b[k]);
    return a[last] - b[last];
  });
}

/** Schreyer's free resolution of the quotient by a basis. It is rarely minimal. */
export function schreyerComplex<T>(
  { ambient, elements, certainty }: OrderedBasis<T>,
  work = new Work(),
): Complex<T> {
  const { field, variableCount } = ambient;
  const context = contextFor(field, variableCount, work);
  const degrees = [ambient.shifts ?? range(ambient.rank ?? 1).map(() => 0)];
  const maps: Packed<T>[][] = [];
  const degreeIn = (step: number, monomial: Monomial, position: number): number =>
    degrees[step][position] + termDegree({ variableCount, degrees: ambient.degrees }, monomial, 0);
  let basis = elements.map((list) => pack(context, list));
  for (let step = 0; basis.length > 0; step++) {
    reportProgress("Resolving", step);
    maps[step] = inFrameOrder(context, basis);
    degrees[step + 1] = maps[step].map(({ monomials, positions }) =>
      degreeIn(step, context.table.monomials[monomials[0]], positions[0]),
    );
    basis = liftSyzygies(context, maps[step], (monomial, index) =>
      degreeIn(step + 1, monomial, index),
    );
  }
  return { context, degrees, maps, certainty };
}
