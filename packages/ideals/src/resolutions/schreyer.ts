import { checkDeadline, invariant } from "@nullstelle/core/internal";
import {
  Divider,
  positionAt,
  positionRow,
  range,
  selectTerms,
  termDegree,
  weightedAmbient,
  type Ambient,
  type TermList,
} from "@nullstelle/groebner/internal";
import type { Monomial, WeightRow } from "@nullstelle/orderings";
import {
  divideMonomials,
  monomialDegree,
  monomialDivides,
  multiplyMonomials,
  unitMonomial,
} from "@nullstelle/polynomials/internal";
import { joinLists, movePositions } from "../components.js";

/** The lead of a syzygy: multiplier * lead(index) = partnerMultiplier * lead(partner). */
interface FrameEntry {
  readonly index: number;
  readonly multiplier: Monomial;
  readonly partner: number;
  readonly partnerMultiplier: Monomial;
}

function valueOfLead({ variables, weights, offsets }: WeightRow, list: TermList<unknown>): number {
  return variables.reduce(
    (value, variable, k) => value + weights[k] * list.monomials[0][variable],
    offsets?.[positionAt(list, 0)] ?? 0,
  );
}

/** Schreyer's ordering: m e_i is ranked as the lead of m * basis[i] is, and in a tie by i. */
export function inducedAmbient<T>(ambient: Ambient<T>, basis: readonly TermList<T>[]): Ambient<T> {
  const { field, variableCount, degrees } = ambient;
  const shifts = basis.map((list) => termDegree(ambient, list.monomials[0], positionAt(list, 0)));
  const shape = { variableCount, rank: basis.length, degrees, shifts };
  if (ambient.weightRows === undefined) {
    const compare = (a: Monomial, i: number, b: Monomial, j: number): number =>
      ambient.compare(
        multiplyMonomials(a, basis[i].monomials[0]),
        positionAt(basis[i], 0),
        multiplyMonomials(b, basis[j].monomials[0]),
        positionAt(basis[j], 0),
      ) || i - j;
    return { ...shape, field, compare };
  }
  const rows = ambient.weightRows.map((row) => ({
    ...row,
    offsets: basis.map((list) => valueOfLead(row, list)),
  }));
  const last = rows.at(-1);
  const isImplied =
    last?.variables.length === 0 &&
    last.offsets.every((value, k, all) => k === 0 || all[k - 1] <= value);
  return weightedAmbient(field, shape, [
    ...(isImplied ? rows.slice(0, -1) : rows),
    positionRow(range(basis.length)),
  ]);
}

/** The minimal leading terms of the syzygies, which the leading terms of the basis determine. */
function frameOf(basis: readonly TermList<unknown>[]): FrameEntry[] {
  const earlier = new Map<number, number[]>();
  return basis.flatMap((list, index) => {
    checkDeadline();
    const lead = list.monomials[0];
    const partners = earlier.get(positionAt(list, 0)) ?? [];
    earlier.set(positionAt(list, 0), partners);
    const candidates = partners
      .map((partner) => {
        const multiplier = divideMonomials(basis[partner].monomials[0], lead);
        return { partner, multiplier, degree: monomialDegree(multiplier) };
      })
      .sort((a, b) => a.degree - b.degree);
    partners.push(index);
    const entries: FrameEntry[] = [];
    for (const { partner, multiplier } of candidates) {
      if (entries.some((entry) => monomialDivides(entry.multiplier, multiplier))) continue;
      const partnerMultiplier = divideMonomials(lead, basis[partner].monomials[0]);
      entries.push({ index, multiplier, partner, partnerMultiplier });
    }
    return entries;
  });
}

/** a * f - b * g, by merging. */
function differenceOfMultiples<T>(
  ambient: Ambient<T>,
  a: Monomial,
  f: TermList<T>,
  b: Monomial,
  g: TermList<T>,
): TermList<T> {
  const { field } = ambient;
  const left = f.monomials.map((monomial) => multiplyMonomials(monomial, a));
  const right = g.monomials.map((monomial) => multiplyMonomials(monomial, b));
  const coefficients: T[] = [];
  const monomials: Monomial[] = [];
  const positions: number[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    let sign = i === left.length ? -1 : 1;
    if (i < left.length && j < right.length) {
      sign = ambient.compare(left[i], positionAt(f, i), right[j], positionAt(g, j));
    }
    const value = field.subtract(
      sign >= 0 ? f.coefficients[i] : field.zero,
      sign <= 0 ? g.coefficients[j] : field.zero,
    );
    if (!field.isZero(value)) {
      coefficients.push(value);
      monomials.push(sign >= 0 ? left[i] : right[j]);
      positions.push(sign >= 0 ? positionAt(f, i) : positionAt(g, j));
    }
    if (sign >= 0) i++;
    if (sign <= 0) j++;
  }
  return { coefficients, monomials, positions };
}

/** The direct sum of `upper` and its induced module, in which every upper term is the larger. */
function sumAmbient<T>(
  upper: Ambient<T>,
  lower: Ambient<T>,
  basis: readonly TermList<T>[],
): Ambient<T> {
  const { field, variableCount, degrees } = upper;
  const upperRank = upper.rank ?? 1;
  const zeros = range(upperRank).map(() => 0);
  const rank = upperRank + basis.length;
  const shifts = [...(upper.shifts ?? zeros), ...(lower.shifts ?? [])];
  const shape = { variableCount, rank, degrees, shifts };
  if (upper.weightRows === undefined) {
    const compare = (a: Monomial, i: number, b: Monomial, j: number): number => {
      if (i < upperRank !== j < upperRank) return j - i;
      return i < upperRank
        ? upper.compare(a, i, b, j)
        : lower.compare(a, i - upperRank, b, j - upperRank);
    };
    return { ...shape, field, compare };
  }
  return weightedAmbient(field, shape, [
    positionRow(range(rank).map((position) => Number(position < upperRank))),
    ...upper.weightRows.map((row) => ({
      ...row,
      offsets: [...(row.offsets ?? zeros), ...basis.map((list) => valueOfLead(row, list))],
    })),
    positionRow([...zeros, ...range(basis.length)]),
  ]);
}

/**
 * Lifts the syzygies of the leading terms of a minimal monic Gröbner basis to syzygies of the basis.
 * By Schreyer's theorem these are again such a basis, for the `induced` ordering. All S-vectors are
 * reduced in one batch, by divisors (g_i, e_i) that record the quotients.
 */
export function liftSyzygies<T>(
  ambient: Ambient<T>,
  basis: readonly TermList<T>[],
  induced: Ambient<T>,
): TermList<T>[] {
  const { field } = ambient;
  const frame = frameOf(basis);
  if (frame.length === 0) return [];
  const upperRank = ambient.rank ?? 1;
  // Terms at a position without a leading term cause no step of a division, and cancel in the end.
  const live = new Set(basis.map((list) => positionAt(list, 0)));
  const trimmed = basis.map((list) =>
    selectTerms(
      list,
      range(list.monomials.length).filter((k) => live.has(positionAt(list, k))),
    ),
  );
  const one = [unitMonomial(ambient.variableCount)];
  const divisors = trimmed.map((list, index) =>
    joinLists([
      list,
      { coefficients: [field.one], monomials: one, positions: [upperRank + index] },
    ]),
  );
  const subjects = frame.map(({ index, multiplier, partner, partnerMultiplier }) => {
    checkDeadline();
    return differenceOfMultiples(
      ambient,
      multiplier,
      trimmed[index],
      partnerMultiplier,
      trimmed[partner],
    );
  });
  const rests = new Divider(sumAmbient(ambient, induced, basis), divisors).remainders(subjects);
  return frame.map(({ index, multiplier, partner, partnerMultiplier }, k) => {
    const rest = rests[k];
    invariant(
      rest.monomials.length === 0 || positionAt(rest, 0) >= upperRank,
      "the S-vectors of a Gröbner basis reduce to zero",
    );
    const head = {
      coefficients: [field.one, field.negate(field.one)],
      monomials: [multiplier, partnerMultiplier],
      positions: [index, partner],
    };
    return joinLists([head, movePositions(rest, (position) => position - upperRank)]);
  });
}
