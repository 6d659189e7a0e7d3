import { invariant } from "@nullstelle/core/internal";
import { generatorOf, minimalize, type Generator } from "./generators.js";
import { countBySlices } from "./slices.js";
import { components, splitAtPivot, unwind, type Recursion } from "./pivot.js";

/** The part of highest dimension of a quotient. */
interface Top {
  /** A smallest set of variables that meets every generator; its size is the codimension. */
  readonly cover: readonly number[];
  readonly multiplicity: bigint;
}

/** The size of a greedy set of coprime generators, each of which needs a variable of its own. */
function codimensionBound(generators: readonly Generator[]): number {
  const used = new Set<number>();
  let count = 0;
  for (const { support } of generators.toSorted((a, b) => a.support.length - b.support.length)) {
    if (support.some((variable) => used.has(variable))) continue;
    for (const variable of support) used.add(variable);
    count++;
  }
  return count;
}

/**
 * The pivot recursion of the Hilbert series, keeping only the leading behaviour at t = 1, and cut
 * off wherever the codimension must pass `budget`. Without `counting` it settles for one cover, and
 * the multiplicity means nothing.
 */
function* top(
  generators: readonly Generator[],
  budget: number,
  counting: boolean,
): Recursion<Top | undefined> {
  const groups = components(generators);
  const bounds = groups.map((group) => (group.length === 1 ? 1 : codimensionBound(group)));
  let slack = bounds.reduce((rest, bound) => rest - bound, budget);
  if (slack < 0) return undefined;
  const cover: number[] = [];
  let multiplicity = 1n;
  for (const [k, group] of groups.entries()) {
    let best: Top | undefined = {
      cover: [group[0].support[0]],
      multiplicity: BigInt(group[0].degree),
    };
    if (group.length > 1) {
      const split = splitAtPivot(group);
      const allowed = bounds[k] + slack;
      best = yield top(split.sum(), allowed, counting);
      const toMatch = best === undefined ? allowed : best.cover.length - (counting ? 0 : 1);
      const other = toMatch < bounds[k] ? undefined : yield top(split.colon(), toMatch, counting);
      if (best !== undefined && other?.cover.length === best.cover.length) {
        best = { cover: best.cover, multiplicity: best.multiplicity + other.multiplicity };
      } else best = other ?? best;
    }
    if (best === undefined) return undefined;
    slack -= best.cover.length - bounds[k];
    for (const variable of best.cover) cover.push(variable);
    multiplicity *= best.multiplicity;
  }
  return { cover, multiplicity };
}

export function radicalGenerators(generators: readonly Generator[]): Generator[] {
  return minimalize(generators.map(({ exponents }) => generatorOf(exponents.map(Math.sign))));
}

/** A smallest set of variables that meets each of the generators, none of which is 1. */
export function smallestCover(generators: readonly Generator[]): readonly number[] {
  const found = unwind(top(radicalGenerators(generators), Infinity, false));
  invariant(found, "a proper monomial ideal has a minimal prime");
  return found.cover;
}

/** The multiplicity of the quotient by a proper ideal with these minimal generators. */
export function multiplicityOf(generators: readonly Generator[], codimension: number): bigint {
  const bySlices = codimension === generators[0]?.exponents.length && countBySlices(generators);
  if (bySlices) return bySlices;
  const found = unwind(top(generators, codimension, true));
  invariant(found, "the codimension is attained");
  return found.multiplicity;
}
