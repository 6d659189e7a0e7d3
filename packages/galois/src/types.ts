import type { Certainty } from "@nullstelle/core";
import type { Field } from "@nullstelle/fields";
import type { PermutationGroup } from "./groups/group.js";
import type { Permutation } from "./groups/permutations.js";

/** The Galois group of a polynomial, as permutations of its roots. */
export interface GaloisGroup extends PermutationGroup {
  /**
   * Which root has which number, as text for people. In characteristic 0 these are complex
   * decimals, under one embedding of the field; over a finite field they are descriptions.
   */
  readonly roots: readonly string[];
  /** Always `proved`. */
  readonly certainty: Certainty;
}

/** The smallest extension of a field in which a polynomial splits. */
export interface SplittingField<T> {
  /** A tower of extensions of the given field, or that field itself. */
  readonly field: Field<unknown>;
  /** The degree over the given field, which is the order of the group. */
  readonly degree: number;
  /** Elements of `field`, numbered as the group numbers them. */
  readonly roots: readonly unknown[];
  readonly group: GaloisGroup;
  /** Brings an element of the given field into `field`. */
  embed(c: T): unknown;
  /** The automorphism that sends each root i to the root `permutation[i]`. */
  automorphism(permutation: Permutation): (a: unknown) => unknown;
}

/** A splitting field before its automorphisms are made. */
export interface Splitting {
  readonly field: Field<unknown>;
  readonly roots: readonly unknown[];
  /** The images of the generators of the tower, from the lowest up. */
  imagesUnder(permutation: Permutation): unknown[];
}

/** The group, and the means to go on to the field. */
export interface Analysis {
  readonly group: PermutationGroup;
  readonly roots: readonly string[];
  split(): Splitting;
}
