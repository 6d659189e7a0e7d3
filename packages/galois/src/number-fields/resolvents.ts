import type { RandomSource } from "@nullstelle/core";
import { enforceLimit, reportProgress, seededRandom } from "@nullstelle/core/internal";
import { factorSquarefreeIntegers } from "@nullstelle/factor/internal";
import { heightBits } from "@nullstelle/fields/internal";
import {
  addBalls,
  gapBetween,
  integerBall,
  multiplyBalls,
  type Ball,
} from "@nullstelle/roots/internal";
import {
  evaluateBalls,
  integerPolynomialWith,
  mayVanish,
  productBits,
  withEnoughBits,
} from "./balls.js";
import type { Setting } from "./embeddings.js";

/** Some roots under one embedding. The automorphisms of the complex numbers permute such tuples. */
export interface Tuple {
  readonly embedding: number;
  readonly roots: readonly number[];
}

/** Which orders of a tuple count as the same: none, all, or those that keep {{a, b}, {c, d}}. */
export type Shape = "ordered" | "set" | "pairs";

/** The orbits on a stable family of tuples. */
export interface Relation {
  readonly shape: Shape;
  readonly tuples: readonly Tuple[];
  /** The number of the tuple's orbit; -1 outside the family. */
  orbitOf(tuple: Tuple): number;
}

export function keyOf(shape: Shape, { embedding, roots }: Tuple): string {
  if (shape === "pairs") {
    return `${embedding}:${[roots.slice(0, 2).sort().join(), roots.slice(2).sort().join()].sort().join()}`;
  }
  return `${embedding}:${(shape === "set" ? roots.toSorted() : roots).join()}`;
}

/**
 * Algebraic integers that are permuted as the tuples are, at any precision. Later attempts use
 * larger weights and higher powers of the roots, so that the values end up distinct.
 */
function valuesFor(
  setting: Setting<unknown>,
  shape: Shape,
  tuples: readonly Tuple[],
  attempt: number,
  source: RandomSource,
): (bits: number) => Ball[] {
  const range = Math.ceil(Math.min(2 + 1.5 ** attempt, 2 ** 30));
  const weight = (): Ball => integerBall(BigInt(source.below(2 * range + 1) - range));
  const weights = tuples[0].roots.map(weight);
  const generatorWeight = multiplyBalls(weight(), integerBall(setting.generatorScale), Infinity);
  const degree =
    shape === "ordered" ? 1 : Math.min(1 + Math.ceil(attempt / 4), setting.polynomial.length - 2);
  const transform = [
    integerBall(0n),
    ...Array.from({ length: degree - 1 }, weight),
    integerBall(1n),
  ];
  return (bits) => {
    const add = (a: Ball, b: Ball): Ball => addBalls(a, b, bits);
    const multiply = (a: Ball, b: Ball): Ball => multiplyBalls(a, b, bits);
    const embeddings = setting.at(bits).map(({ generator, roots }) => ({
      offset: multiply(generator, generatorWeight),
      roots: roots.map((root) =>
        evaluateBalls(transform, multiply(root, integerBall(setting.rootScale)), bits),
      ),
    }));
    return tuples.map((tuple) => {
      const { offset, roots } = embeddings[tuple.embedding];
      const x = tuple.roots.map((root) => roots[root]);
      if (shape === "pairs") return add(offset, add(multiply(x[0], x[1]), multiply(x[2], x[3])));
      return x.reduce(
        (sum, root, i) => add(sum, shape === "set" ? root : multiply(root, weights[i])),
        offset,
      );
    });
  };
}

function areApart(values: readonly Ball[]): boolean {
  return values.every((a, i) => values.slice(0, i).every((b) => gapBetween(a, b) > -Infinity));
}

/** For each value, the index of the factor that it is a root of. The values are all the roots. */
function assignRoots(
  factors: readonly bigint[][],
  valuesAt: (bits: number) => Ball[],
  count: number,
): number[] {
  const last = factors.length - 1;
  const assigned = new Array<number>(count).fill(last);
  factors.slice(0, last).forEach((factor, index) => {
    const coefficients = factor.map(integerBall);
    let open = [...assigned.keys()].filter((i) => assigned[i] === last);
    withEnoughBits(64 + heightBits(factor) / 4, (bits) => {
      const values = valuesAt(bits);
      open = open.filter((i) => mayVanish(evaluateBalls(coefficients, values[i], bits)));
      return open.length < factor.length ? open : undefined;
    });
    for (const i of open) assigned[i] = index;
  });
  return assigned;
}

/**
 * The orbits on a family of tuples that the automorphisms permute. The polynomial with one root for
 * each tuple has integer coefficients, and if it is squarefree its irreducible factors are the orbits.
 */
export function orbitsOn(
  setting: Setting<unknown>,
  shape: Shape,
  family: readonly Tuple[],
): Relation {
  const byKey = new Map(family.map((tuple) => [keyOf(shape, tuple), tuple]));
  const tuples = [...byKey.values()];
  enforceLimit(
    "resolventDegree",
    tuples.length,
    "The degree of the next resolvent for this Galois group",
  );
  reportProgress(`factoring a resolvent of degree ${tuples.length}`);
  // The weights decide only the time that this takes, so they need not follow the run's seed.
  const source = seededRandom(0, "resolvent");
  for (let attempt = 0; ; attempt++) {
    const valuesAt = valuesFor(setting, shape, tuples, attempt, source);
    const rough = valuesAt(128);
    const start = productBits(rough) + 128;
    if (!areApart(attempt < 16 ? rough : valuesAt(Math.ceil(start * (attempt - 15))))) continue;
    const resolvent = withEnoughBits(start, (bits) => integerPolynomialWith(valuesAt(bits)));
    const factors = factorSquarefreeIntegers(resolvent).sort((a, b) => a.length - b.length);
    const assigned = assignRoots(factors, valuesAt, tuples.length);
    const orbits = new Map([...byKey.keys()].map((key, i) => [key, assigned[i]]));
    return { shape, tuples, orbitOf: (tuple) => orbits.get(keyOf(shape, tuple)) ?? -1 };
  }
}
