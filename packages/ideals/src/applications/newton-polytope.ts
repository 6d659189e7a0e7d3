import { NullstelleError } from "@nullstelle/core";
import { QQ } from "@nullstelle/fields";
import { matrix, rank } from "@nullstelle/linalg";
import { lex, type Monomial } from "@nullstelle/orderings";
import type { Polynomial } from "@nullstelle/polynomials";
import { ringOf } from "@nullstelle/polynomials/internal";
import { dot, separatingFunctional, type IntegerVector } from "./separation.js";

/** The convex hull of the exponents of a polynomial. */
export interface NewtonPolytope {
  /** Decreasing in the ring's ordering. Every term ordering finds its leading monomial here. */
  readonly vertices: readonly Monomial[];
  /** -1 for the zero polynomial, whose polytope is empty. */
  readonly dimension: number;
  /** Whether a point with integer coordinates lies inside or on the boundary. */
  contains(point: readonly number[]): boolean;
}

function rayThrough(point: readonly number[]): IntegerVector {
  return [...point.map(BigInt), 1n];
}

/**
 * Clarkson's method: a point outside the hull of the vertices so far yields a direction, and the
 * point farthest in that direction is a new vertex. So each linear program has only vertices in it.
 */
export function newtonPolytope<T>(f: Polynomial<T>): NewtonPolytope {
  const count = ringOf(f).variables.length;
  // Of several equally far points the first in lex is a vertex.
  const points = f.monomials.toSorted(lex.compare);
  const rays = points.map(rayThrough);
  const found = new Set<Monomial>();
  const hull: IntegerVector[] = [];
  for (const ray of rays) {
    for (let direction; (direction = separatingFunctional(hull, ray));) {
      const outward = direction;
      const values = rays.map((other) => dot(outward, other));
      const farthest = values.reduce((best, value, k) => (value < values[best] ? k : best), 0);
      found.add(points[farthest]);
      hull.push(rays[farthest]);
    }
  }
  const rows = hull.map((ray) => ray.map((entry) => QQ.fromInteger(entry)));
  return {
    vertices: f.monomials.filter((monomial) => found.has(monomial)),
    dimension: f.isZero() ? -1 : rank(matrix(QQ, rows)) - 1,
    contains(point) {
      if (!Array.isArray(point) || point.length !== count || !point.every(Number.isSafeInteger)) {
        throw new NullstelleError(
          "invalid-argument",
          `Expected a point with ${count} integer coordinates.`,
        );
      }
      return separatingFunctional(hull, rayThrough(point)) === undefined;
    },
  };
}
