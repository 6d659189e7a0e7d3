import { checkDeadline, reportProgress } from "@nullstelle/core/internal";
import { QQ, univariate, type Field } from "@nullstelle/fields";
import {
  bitLength,
  freshName,
  overDenominator,
  towerOf,
  uncheckedExtensionField,
} from "@nullstelle/fields/internal";
import {
  addBalls,
  divideBalls,
  integerBall,
  lowerSize,
  multiplyBalls,
  type Ball,
} from "@nullstelle/roots/internal";
import type { Splitting } from "../types.js";
import { evaluateBalls, integerIn, mayVanish, subtractBalls, withEnoughBits } from "./balls.js";
import { basisDenominator, type Embedding, type Setting } from "./embeddings.js";
import type { Tuple } from "./resolvents.js";

/** The tuples that agree on the embedding and the first free roots: a conjugate of a subfield. */
interface Node {
  /** Any one of the tuples. */
  readonly tuple: Tuple;
  readonly children: readonly Node[];
}

/** A node at some precision. */
interface Stage {
  readonly tuple: Tuple;
  readonly children: readonly Stage[];
  /** The monic polynomial whose roots tell the children apart, and its Lagrange basis. */
  readonly polynomial: readonly Ball[];
  readonly basis: readonly (readonly Ball[])[];
}

/** The places in the tuples at which the earlier ones leave a choice. */
function freePlaces(orbit: readonly Tuple[]): number[] {
  const [base] = orbit;
  let agreeing = orbit.filter(({ embedding }) => embedding === base.embedding);
  return [...base.roots.keys()].filter((place) => {
    const before = agreeing.length;
    agreeing = agreeing.filter(({ roots }) => roots[place] === base.roots[place]);
    return agreeing.length < before;
  });
}

function treeOf(tuples: readonly Tuple[], keys: readonly ((tuple: Tuple) => number)[]): Node {
  const groups = new Map<number, Tuple[]>();
  for (const tuple of keys.length === 0 ? [] : tuples) {
    const group = groups.get(keys[0](tuple)) ?? [];
    group.push(tuple);
    groups.set(keys[0](tuple), group);
  }
  return {
    tuple: tuples[0],
    children: [...groups.values()].map((group) => treeOf(group, keys.slice(1))),
  };
}

function withRoots(roots: readonly Ball[], bits: number): Ball[] {
  const zero = integerBall(0n);
  return roots.reduce(
    (f, root) =>
      [zero, ...f].map((c, i) => subtractBalls(c, multiplyBalls(f[i] ?? zero, root, bits), bits)),
    [integerBall(1n)],
  );
}

/** Gives `undefined` if the precision does not tell two conjugates apart. */
function stageOf(
  node: Node,
  values: readonly ((tuple: Tuple) => Ball)[],
  bits: number,
): Stage | undefined {
  const points = node.children.map(({ tuple }) => values[0](tuple));
  const children: Stage[] = [];
  const basis: Ball[][] = [];
  for (const [i, point] of points.entries()) {
    const others = withRoots(points.toSpliced(i, 1), bits);
    const weight = evaluateBalls(others, point, bits);
    const child = stageOf(node.children[i], values.slice(1), bits);
    if (child === undefined || mayVanish(weight)) return undefined;
    const inverse = divideBalls(integerBall(1n), weight, Math.floor(-lowerSize(weight) - bits));
    children.push(child);
    basis.push(others.map((c) => multiplyBalls(c, inverse, bits)));
  }
  return { tuple: node.tuple, children, polynomial: withRoots(points, bits), basis };
}

/** The coordinates of the element of the subfield at `depth` that has these conjugates. */
function interpolate(
  stage: Stage,
  depth: number,
  conjugateAt: (stage: Stage) => Ball,
  bits: number,
): Ball[] {
  if (depth === 0) return [conjugateAt(stage)];
  checkDeadline();
  const parts = stage.children.map((child) => interpolate(child, depth - 1, conjugateAt, bits));
  return parts[0].flatMap((_, k) =>
    stage.basis.map((_, exponent) =>
      parts.reduce(
        (sum, part, i) =>
          addBalls(sum, multiplyBalls(part[k], stage.basis[i][exponent], bits), bits),
        integerBall(0n),
      ),
    ),
  );
}

/**
 * The splitting field as a tower with one level for each free root, from the orbit of a tuple of all
 * roots. Its moduli and the other roots are interpolated from their conjugates. Their coordinates
 * have a known denominator, so rounding them is a proof.
 */
export function splittingTower<T>(
  base: Field<T>,
  setting: Setting<T>,
  orbit: readonly Tuple[],
): Splitting {
  const order = orbit[0].roots;
  const free = freePlaces(orbit);
  const tree = treeOf(orbit, [
    ({ embedding }) => embedding,
    ...free.map((place) => (tuple: Tuple) => tuple.roots[place]),
  ]);
  const denominator =
    basisDenominator(setting, free.length) * setting.rootScale ** BigInt(order.length);
  const scale = integerBall(denominator);

  function attempt(embeddings: readonly Embedding[], bits: number): Splitting | undefined {
    const rootAt = (place: number) => (tuple: Tuple) =>
      embeddings[tuple.embedding].roots[tuple.roots[place]];
    const top = stageOf(
      tree,
      [({ embedding }) => embeddings[embedding].generator, ...free.map(rootAt)],
      bits,
    );
    if (top === undefined) return undefined;
    let field: Field<unknown> = base;
    let [level] = top.children;
    let depth = 1;
    const element = (conjugateAt: (stage: Stage) => Ball): unknown => {
      const numerators = interpolate(top, depth, conjugateAt, bits).map((c) =>
        integerIn(multiplyBalls(c, scale, bits)),
      );
      if (!numerators.every((c) => c !== undefined)) return undefined;
      const flat = overDenominator(numerators, denominator);
      const { degree } = setting.simple;
      const coordinates = Array.from({ length: flat.length / degree }, (_, i) =>
        setting.fromSimple(univariate.normalize(QQ, flat.slice(i * degree, (i + 1) * degree))),
      );
      return towerOf(field, base).fromCoordinates(coordinates);
    };
    const found: { value: unknown; height: number }[] = [];
    for (const [place, root] of order.entries()) {
      reportProgress("building the splitting field", place, order.length);
      let value: unknown;
      if (free.includes(place)) {
        const modulus = level.polynomial.map((_, e) => element((stage) => stage.polynomial[e]));
        if (modulus.includes(undefined)) return undefined;
        const extension = uncheckedExtensionField(field, modulus, freshName(field, `r${root + 1}`));
        [field, value, level, depth] = [
          extension,
          extension.generator,
          level.children[0],
          depth + 1,
        ];
      } else {
        value = element(({ tuple }) => rootAt(place)(tuple));
        if (value === undefined) return undefined;
      }
      found[root] = { value, height: depth - 1 };
    }
    const { embed } = towerOf(field, base);
    const roots = found.map(({ value, height }) => embed(value, height));
    return {
      field,
      roots,
      imagesUnder: (permutation) => free.map((place) => roots[permutation[order[place]]]),
    };
  }
  return withEnoughBits(1.5 * bitLength(denominator) + 128, (bits) =>
    attempt(setting.at(bits), bits),
  );
}
