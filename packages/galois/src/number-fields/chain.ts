import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { identity } from "../groups/permutations.js";
import type { Setting } from "./embeddings.js";
import { keyOf, orbitsOn, type Relation, type Shape, type Tuple } from "./resolvents.js";

/** A function of a tuple and one more root that the automorphisms preserve. */
type Test = (tuple: Tuple, root: number) => number;

/** The roots outside the first tuple, in classes that the tests cannot tell apart. */
interface Classes {
  readonly tests: readonly Test[];
  /** The smallest first. */
  readonly classes: readonly (readonly number[])[];
}

function signature(tests: readonly Test[], tuple: Tuple, root: number): string {
  return tests.map((test) => test(tuple, root)).join();
}

function partition(tests: readonly Test[], base: Tuple, roots: readonly number[]): number[][] {
  const classes = new Map<string, number[]>();
  for (const root of roots) {
    const key = signature(tests, base, root);
    classes.set(key, [...(classes.get(key) ?? []), root]);
  }
  return [...classes.values()].sort((a, b) => a.length - b.length);
}

/** Puts the roots of `base` into the known relations in every way that leaves one place open. */
function classify(setting: Setting<unknown>, relations: readonly Relation[], base: Tuple): Classes {
  const others = identity(setting.polynomial.length - 1).filter(
    (root) => !base.roots.includes(root),
  );
  const tests: Test[] = [({ embedding }, root) => setting.factorOf[embedding][root]];
  let classes = partition(tests, base, others);
  for (const relation of relations) {
    for (const { embedding, roots } of relation.tuples) {
      const places = roots.map((root) => base.roots.indexOf(root));
      if (embedding !== 0 || places.filter((place) => place < 0).length !== 1) continue;
      checkDeadline();
      const test: Test = (tuple, root) =>
        relation.orbitOf({
          embedding: tuple.embedding,
          roots: places.map((place) => tuple.roots[place] ?? root),
        });
      if (
        classes.every((members) =>
          members.every((root) => test(base, root) === test(base, members[0])),
        )
      )
        continue;
      tests.push(test);
      classes = partition(tests, base, others);
    }
  }
  return { tests, classes };
}

/** Every way to extend a tuple of the orbit by a root that looks as `root` does from the first. */
function extensions(
  degree: number,
  orbit: readonly Tuple[],
  tests: readonly Test[],
  root: number,
): Tuple[] {
  const wanted = signature(tests, orbit[0], root);
  return orbit.flatMap((tuple) => {
    checkDeadline();
    return identity(degree)
      .filter((next) => !tuple.roots.includes(next) && signature(tests, tuple, next) === wanted)
      .map((next) => ({ embedding: tuple.embedding, roots: [...tuple.roots, next] }));
  });
}

/** Below this degree a resolvent is too cheap for smaller ones to be tried first. */
const CHEAP_DEGREE = 72;

/**
 * The orbit of a tuple of all the roots, which comes first. Under embedding 0 it is the group.
 *
 * The tuple grows by one root at a time, and a resolvent tells which extensions are conjugate. Each
 * resolvent leaves a relation among the roots. A root that these single out needs no resolvent, so
 * the degrees stay near the order of the group.
 */
export function orbitOfAllRoots(setting: Setting<unknown>): Tuple[] {
  const degree = setting.polynomial.length - 1;
  const relations: Relation[] = [];
  /** The places of the roots that the earlier ones do not determine. */
  const free: number[] = [];
  let orbit: Tuple[] = setting.factorOf.map((_, embedding) => ({ embedding, roots: [] }));
  while (orbit[0].roots.length < degree) {
    const place = orbit[0].roots.length;
    const { tests, classes } = classify(setting, relations, orbit[0]);
    const [members] = classes;
    const candidates = extensions(degree, orbit, tests, members[0]);
    invariant(candidates.length === orbit.length * members.length, "conjugate tuples look alike");
    if (members.length === 1 || free.length === 0) {
      // Before the first free root, a class is the set of roots of an irreducible factor.
      if (members.length > 1) free.push(place);
      orbit = candidates;
      continue;
    }
    const family = candidates.map(({ embedding, roots }) => ({
      embedding,
      roots: [...free, place].map((i) => roots[i]),
    }));
    const isKnown = (shape: Shape): boolean =>
      relations.some((relation) => relation.shape === shape && relation.orbitOf(family[0]) >= 0);
    const isWorthwhile = (shape: Shape): boolean =>
      family.length > CHEAP_DEGREE &&
      2 * new Set(family.map((tuple) => keyOf(shape, tuple))).size <= family.length;
    const shapes: Shape[] = free.length === 3 ? ["set", "pairs"] : ["set"];
    const shape = shapes.find((option) => !isKnown(option) && isWorthwhile(option)) ?? "ordered";
    const relation = orbitsOn(setting, shape, family);
    relations.push(relation);
    if (shape !== "ordered") continue;
    const parts = partition(
      [(_, i) => relation.orbitOf(family[i])],
      orbit[0],
      identity(members.length),
    );
    const part = parts.find(({ length }) => length > 1);
    if (part === undefined) continue;
    const chosen = relation.orbitOf(family[part[0]]);
    orbit = candidates.filter((_, i) => relation.orbitOf(family[i]) === chosen);
    free.push(place);
  }
  return orbit;
}
