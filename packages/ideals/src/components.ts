import { jointCertainty, runSync } from "@nullstelle/core/internal";
import {
  gradedAmbient,
  gradedRows,
  isZeroList,
  listDegree,
  partialBasis,
  positionAt,
  positionRow,
  range,
  termDegree,
  weightedAmbient,
  type Ambient,
  type Found,
  type OrderedBasis,
  type Shape,
  type TermList,
  type TermSpan,
} from "@nullstelle/groebner/internal";
import { unitMonomial } from "@nullstelle/polynomials/internal";

/** A vector of a direct sum, by its two parts. A part that is left out is zero. */
export interface Stack<T> {
  readonly upper?: TermList<T>;
  readonly lower?: TermList<T>;
}

export const ZERO_LIST: TermList<never> = { coefficients: [], monomials: [], positions: [] };

export function unitList<T>(ambient: Ambient<T>, position: number): TermList<T> {
  return {
    coefficients: [ambient.field.one],
    monomials: [unitMonomial(ambient.variableCount)],
    positions: [position],
  };
}

export function movePositions<T>(
  list: TermList<T>,
  move: (position: number) => number,
): TermList<T> {
  const { coefficients, monomials } = list;
  return { coefficients, monomials, positions: monomials.map((_, k) => move(positionAt(list, k))) };
}

/** The sum of lists that share no term, unsorted. */
export function joinLists<T>(lists: readonly TermList<T>[]): TermList<T> {
  const coefficients: T[] = [];
  const monomials: TermList<T>["monomials"][number][] = [];
  const positions: number[] = [];
  for (const list of lists) {
    for (let k = 0; k < list.monomials.length; k++) {
      coefficients.push(list.coefficients[k]);
      monomials.push(list.monomials[k]);
      positions.push(positionAt(list, k));
    }
  }
  return { coefficients, monomials, positions };
}

/** Vectors of one `rank`, written one after the other as a single vector. */
export function concatenate<T>(lists: readonly TermList<T>[], rank: number): TermList<T> {
  return joinLists(lists.map((list, block) => movePositions(list, (k) => block * rank + k)));
}

/** Generators of the direct sum of `copies` copies of a span in a module of that `rank`. */
export function directPower<T>(
  lists: readonly TermList<T>[],
  rank: number,
  copies: number,
): TermList<T>[] {
  return range(copies).flatMap((block) =>
    lists.map((list) => movePositions(list, (k) => block * rank + k)),
  );
}

/**
 * Degrees of the unit vectors under which all the lists are homogeneous, or undefined if there are
 * none. Each group of positions that the lists link starts at degree 0.
 */
export function homogeneousShifts(
  { variableCount, rank = 1, degrees }: Shape,
  lists: readonly TermList<unknown>[],
): number[] | undefined {
  const plain = { variableCount, degrees };
  const meeting = range(rank).map((): { list: TermList<unknown>; degree: number }[] => []);
  for (const list of lists) {
    list.monomials.forEach((monomial, k) => {
      const entries = meeting[positionAt(list, k)];
      if (entries.at(-1)?.list === list) return;
      entries.push({ list, degree: termDegree(plain, monomial, 0) });
    });
  }
  const shifts = range(rank).map(() => NaN);
  const visited = new Set<TermList<unknown>>();
  for (const start of range(rank)) {
    if (!Number.isNaN(shifts[start])) continue;
    shifts[start] = 0;
    const group = [start];
    for (const position of group) {
      for (const { list, degree } of meeting[position]) {
        if (visited.has(list)) continue;
        visited.add(list);
        for (const [k, monomial] of list.monomials.entries()) {
          const other = positionAt(list, k);
          const shift = shifts[position] + degree - termDegree(plain, monomial, 0);
          if (shifts[other] === shift) continue;
          if (!Number.isNaN(shifts[other])) return undefined;
          shifts[other] = shift;
          group.push(other);
        }
      }
    }
    const least = group.reduce((low, position) => Math.min(low, shifts[position]), 0);
    for (const position of group) shifts[position] -= least;
  }
  return shifts;
}

/**
 * Generators that are fit to be homogenised: the given ones if they are homogeneous, and otherwise
 * a graded basis, whose homogenisation has no extra component at infinity.
 */
export function saturatedGenerators<T>(span: TermSpan<T>): Found<T> {
  return homogeneousShifts(span.ambient, span.elements) ? span : span.gradedBasis();
}

/** Shifts under which no lower part outweighs its upper part. */
function balancedShifts(
  variableCount: number,
  upperRank: number,
  lowerRank: number,
  stacks: readonly Stack<unknown>[],
): number[] {
  const plain = { variableCount };
  const lowerShifts = range(lowerRank).map(() => Infinity);
  for (const { upper, lower } of stacks) {
    if (upper === undefined || lower === undefined || isZeroList(upper)) continue;
    const degree = listDegree(plain, upper);
    lower.monomials.forEach((monomial, k) => {
      const position = positionAt(lower, k);
      const room = Math.max(0, degree - termDegree(plain, monomial, 0));
      lowerShifts[position] = Math.min(lowerShifts[position], room);
    });
  }
  return [...range(upperRank).map(() => 0), ...lowerShifts.map((s) => (s === Infinity ? 0 : s))];
}

/** The direct sum, ordered so that every upper term exceeds every lower one, and the stacks in it. */
export function stackedModule<T>(
  { field, variableCount }: Ambient<T>,
  upperRank: number,
  lowerRank: number,
  stacks: readonly Stack<T>[],
): { ambient: Ambient<T>; lists: TermList<T>[] } {
  const rank = upperRank + lowerRank;
  const lists = stacks.map(({ upper = ZERO_LIST, lower = ZERO_LIST }) =>
    concatenate([upper, lower], upperRank),
  );
  const shifts =
    homogeneousShifts({ variableCount, rank }, lists) ??
    balancedShifts(variableCount, upperRank, lowerRank, stacks);
  const shape = { variableCount, rank, shifts };
  const block = positionRow(range(rank).map((position) => Number(position < upperRank)));
  return { ambient: weightedAmbient(field, shape, [block, ...gradedRows(shape)]), lists };
}

/**
 * A basis of the lower parts of those combinations of the stacks whose upper part vanishes, in a
 * ring or module shaped like `target`. Syzygies, intersections, colons and kernels are all cases
 * of this. `sources` are the results that the stacks were made from.
 */
export function lowerParts<T>(
  target: Ambient<T>,
  upperRank: number,
  stacks: readonly Stack<T>[],
  sources: readonly Pick<Found<T>, "certainty">[],
): OrderedBasis<T> {
  const { field, variableCount, rank } = target;
  const { ambient, lists } = stackedModule(target, upperRank, rank ?? 1, stacks);
  const found = runSync(partialBasis(ambient, lists, (_, position) => position >= upperRank));
  const shifts = rank === undefined ? undefined : ambient.shifts?.slice(upperRank);
  return {
    ambient: gradedAmbient(field, { variableCount, rank, shifts }),
    elements: found.elements.map((list) =>
      rank === undefined
        ? { coefficients: list.coefficients, monomials: list.monomials }
        : movePositions(list, (position) => position - upperRank),
    ),
    certainty: jointCertainty([found, ...sources]),
  };
}

/** The vectors a in `target` for which Σ a_i images[i] lies in the span of `relations`. */
export function preimage<T>(
  target: Ambient<T>,
  upperRank: number,
  images: readonly TermList<T>[],
  relations: readonly TermList<T>[],
  sources: readonly Pick<Found<T>, "certainty">[],
): OrderedBasis<T> {
  const stacks = [
    ...images.map((upper, position) => ({ upper, lower: unitList(target, position) })),
    ...relations.map((upper) => ({ upper })),
  ];
  return lowerParts(target, upperRank, stacks, sources);
}
