import { NullstelleError } from "@nullstelle/core";
import { enforceLimit, invariant, jointCertainty, reportProgress } from "@nullstelle/core/internal";
import type { GroebnerBasis, Ideal } from "@nullstelle/groebner";
import { idealOfBasis, idealOfTerms } from "@nullstelle/groebner/internal";
import { lex, matrixOrdering, weightedOrdering } from "@nullstelle/orderings";
import { variableMonomial } from "@nullstelle/polynomials/internal";
import { requireIdeal } from "../spans.js";
import { primitiveVector, separatingFunctional, type IntegerVector } from "./separation.js";

/** One cone of the Gröbner fan. */
export interface WeightedBasis<T> {
  /** Positive weights of the variables, which alone single out the leading terms. */
  readonly weights: readonly number[];
  /** The reduced basis, in the ring with `weightedOrdering(weights)`. */
  readonly basis: GroebnerBasis<T>;
}

/** The distinct v such that the weights that give this basis are the positive w with w·v > 0. */
function coneNormals<T>(basis: GroebnerBasis<T>): IntegerVector[] {
  const normals = new Map<string, IntegerVector>();
  for (const { monomials, leadingMonomial } of basis.polynomials) {
    for (const monomial of monomials) {
      const normal = primitiveVector(
        leadingMonomial.map((exponent, k) => BigInt(exponent - monomial[k])),
      );
      if (normal.some((entry) => entry < 0n)) normals.set(normal.join(), normal);
    }
  }
  return [...normals.values()];
}

/** Positive w with w·v > 0 for the `normals`, and w·wall = 0 if there is a wall. */
function positiveWeights(
  count: number,
  normals: readonly IntegerVector[],
  wall?: IntegerVector,
): number[] | undefined {
  const axes = Array.from({ length: count }, (_, k) => variableMonomial(count, k).map(BigInt));
  const walls = wall === undefined ? [] : [wall, wall.map((entry) => -entry)];
  const rays = [...[...axes, ...normals].map((v) => [...v, 1n]), ...walls.map((v) => [...v, 0n])];
  const functional = separatingFunctional(rays, [...axes.map(() => 0n), 1n]);
  const weights = functional && primitiveVector(functional.slice(0, count)).map(Number);
  if (weights?.some((weight) => weight >= 2 ** 31)) {
    throw new NullstelleError("overflow", "A cone of the Gröbner fan needs weights past 2^31 - 1.");
  }
  return weights;
}

/** The basis of the cone on the other side of `wall`, at the point `weights` of that wall. */
function crossWall<T>(
  basis: GroebnerBasis<T>,
  weights: readonly number[],
  wall: IntegerVector,
): GroebnerBasis<T> {
  const axes = weights.map((_, k) => variableMonomial(weights.length, k));
  const ring = basis.ring.withOrdering(
    matrixOrdering([weights, wall.map((entry) => Number(-entry)), ...axes]),
  );
  const elements = basis.polynomials.map((f) => ring.convert(f));
  return idealOfTerms(ring, { elements, certainty: basis.certainty }).basis();
}

/**
 * The reduced bases of an ideal for all term orderings, one for each ideal of leading terms, that
 * of the ring's own ordering first. It walks through the Gröbner fan, and computes one basis for
 * each wall. Their number can be exponential, and must stay within the limit `solutions`.
 */
export function allReducedBases<T>(subject: Ideal<T>): WeightedBasis<T>[] {
  requireIdeal(subject?.ring, subject);
  const count = subject.ring.variables.length;
  const keyOf = (basis: GroebnerBasis<T>): string =>
    basis.leadingMonomials.toSorted(lex.compare).join(" ");
  const cones = new Map([[keyOf(subject.basis()), subject.basis()]]);
  const crossed = new Set<string>();
  const found: { weights: number[]; basis: GroebnerBasis<T> }[] = [];
  for (const [key, basis] of cones) {
    reportProgress("Gröbner fan", found.length, cones.size);
    enforceLimit("solutions", cones.size, "The number of reduced bases");
    const normals = coneNormals(basis);
    for (const wall of normals) {
      if (crossed.has(`${key}|${wall}`)) continue;
      const weights = positiveWeights(
        count,
        normals.filter((normal) => normal !== wall),
        wall,
      );
      if (weights === undefined) continue;
      const neighbour = crossWall(basis, weights, wall);
      crossed.add(`${keyOf(neighbour)}|${wall.map((entry) => -entry)}`);
      if (!cones.has(keyOf(neighbour))) cones.set(keyOf(neighbour), neighbour);
    }
    const weights = positiveWeights(count, normals);
    invariant(weights, "a term ordering agrees with some weights on finitely many terms");
    found.push({ weights, basis });
  }
  return found.map(({ weights, basis }) => {
    const ring = subject.ring.withOrdering(weightedOrdering(weights));
    const polynomials = basis.polynomials
      .map((f) => ring.convert(f))
      .sort((f, g) => ring.ordering.compare(f.leadingMonomial, g.leadingMonomial));
    return {
      weights,
      basis: idealOfBasis(ring, polynomials, jointCertainty([basis, subject])).basis(),
    };
  });
}
