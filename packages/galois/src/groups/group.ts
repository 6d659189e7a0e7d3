import { enforceLimit, invariant } from "@nullstelle/core/internal";
import { integerGcd, integerLcm } from "@nullstelle/fields/internal";
import { nameOf } from "./names.js";
import {
  chooseGenerators,
  closure,
  comparePermutations,
  fromCycles,
  isEven,
  orbitsOf,
  requirePermutation,
  type Permutation,
} from "./permutations.js";

/** A group of permutations of 0, …, `degree` - 1. */
export interface PermutationGroup {
  readonly degree: number;
  readonly order: bigint;
  /** None for the trivial group. */
  readonly generators: readonly Permutation[];
  /**
   * The usual name of the abstract group, such as `S4`, `C2 x C2`, `F20` or `D4`, which has order 8.
   * Every group of degree at most 6 has one.
   */
  readonly name: string | undefined;
  readonly orbits: readonly (readonly number[])[];
  readonly transitive: boolean;
  contains(permutation: Permutation): boolean;
  /** All elements, in lexicographic order. The limit `fieldDegree` bounds their number. */
  elements(): Permutation[];
}

function groupFrom(
  degree: number,
  order: bigint,
  generators: readonly Permutation[],
  name: string | undefined,
  has: (permutation: Permutation) => boolean,
): PermutationGroup {
  const orbits = orbitsOf(degree, generators).map((orbit) => orbit.sort((a, b) => a - b));
  return {
    degree,
    order,
    generators,
    name,
    orbits,
    transitive: orbits.length === 1,
    contains(permutation) {
      requirePermutation(permutation, degree);
      return has(permutation);
    },
    elements() {
      enforceLimit("fieldDegree", order, "The order of the group");
      return [...closure(degree, generators).values()].sort(comparePermutations);
    },
  };
}

export function listedGroup(elements: readonly Permutation[]): PermutationGroup {
  const degree = elements[0].length;
  const generators = chooseGenerators(elements);
  const members = closure(degree, generators);
  invariant(members.size === elements.length, "the permutations form a group");
  const name = nameOf(elements, generators);
  return groupFrom(degree, BigInt(elements.length), generators, name, (p) => members.has(p.join()));
}

/** The symmetric or the alternating group on at least four of the points. */
export function giantGroup(
  degree: number,
  points: readonly number[],
  isAlternating: boolean,
): PermutationGroup {
  const factorial = points.reduce((product, _, i) => product * BigInt(i + 1), 1n);
  const cycles = isAlternating
    ? [points.slice(1 - (points.length % 2)), points.slice(0, 3)]
    : [points, points.slice(0, 2)];
  return groupFrom(
    degree,
    isAlternating ? factorial / 2n : factorial,
    cycles.map((cycle) => fromCycles(degree, [cycle])),
    `${isAlternating ? "A" : "S"}${points.length}`,
    (p) =>
      p.every((image, i) => image === i || points.includes(i)) && (!isAlternating || isEven(p)),
  );
}

/** The group that one permutation with these cycles generates. They cover all points. */
export function groupOfCycles(cycles: readonly (readonly number[])[]): PermutationGroup {
  const degree = cycles.reduce((sum, cycle) => sum + cycle.length, 0);
  const order = cycles.reduce((lcm, cycle) => integerLcm(lcm, BigInt(cycle.length)), 1n);
  function has(p: Permutation): boolean {
    // It must turn each cycle, by amounts that one exponent can give.
    const turns = cycles.map((cycle) => cycle.indexOf(p[cycle[0]]));
    return cycles.every(
      (cycle, i) =>
        cycle.every((point, k) => p[point] === cycle[(k + turns[i]) % cycle.length]) &&
        cycles.every(
          (other, j) =>
            (turns[i] - turns[j]) %
              Number(integerGcd(BigInt(cycle.length), BigInt(other.length))) ===
            0,
        ),
    );
  }
  return groupFrom(
    degree,
    order,
    order === 1n ? [] : [fromCycles(degree, cycles)],
    `C${order}`,
    has,
  );
}
