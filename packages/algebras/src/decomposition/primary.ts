import { withRun, type RunOptions } from "@nullstelle/core";
import { invariant } from "@nullstelle/core/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { solveMatrix } from "@nullstelle/linalg";
import { fromRows, unitVector } from "@nullstelle/linalg/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { algebraOf } from "../quotient/algebra.js";
import type { ZeroDimensional } from "../quotient/types.js";
import { componentsOf, type IdealPair } from "./components.js";
import { radical } from "./radical.js";

/** The part of an ideal that belongs to one set of conjugate solutions. */
export interface PrimaryComponent<T> {
  /** The maximal ideal of these solutions. */
  readonly prime: GroebnerBasis<T>;
  readonly primary: GroebnerBasis<T>;
  /** The dimension of the residue field P/prime: over a perfect field, the number of solutions. */
  readonly residueDegree: number;
  /** The dimension of P/primary. */
  readonly degree: number;
  /** `degree / residueDegree`: over a perfect field, the multiplicity of each solution. */
  readonly multiplicity: number;
}

function compareTexts(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function withDegrees<T>({ prime, primary }: IdealPair<T>): PrimaryComponent<T> {
  const [residueDegree, degree] = [Number(prime.degree), Number(primary.degree)];
  return { prime, primary, residueDegree, degree, multiplicity: degree / residueDegree };
}

/**
 * The primary ideals with distinct radicals whose intersection is the ideal; none for the unit
 * ideal. They are unique, and come by increasing residue degree, then degree. Works over every
 * field whose polynomials can be factored, also one too small to have a separating element.
 */
export function primaryDecomposition<T>(
  subject: ZeroDimensional<T>,
  options: RunOptions = {},
): PrimaryComponent<T>[] {
  return withRun(options, () =>
    componentsOf(algebraOf(subject))
      .map(withDegrees)
      .sort(
        (a, b) =>
          a.residueDegree - b.residueDegree ||
          a.degree - b.degree ||
          compareTexts(a.prime.toString(), b.prime.toString()),
      ),
  );
}

/** The maximal ideals that contain the ideal, by increasing residue degree. */
export function maximalIdeals<T>(
  subject: ZeroDimensional<T>,
  options: RunOptions = {},
): GroebnerBasis<T>[] {
  return withRun(options, () => primaryDecomposition(radical(subject)).map(({ prime }) => prime));
}

/**
 * The primitive idempotents, in the order of {@link primaryDecomposition}: each is 1 modulo its
 * primary component and 0 modulo the others. Their sum is 1 and the product of any two is 0.
 */
export function idempotents<T>(
  subject: ZeroDimensional<T>,
  options: RunOptions = {},
): Polynomial<T>[] {
  return withRun(options, () => {
    const algebra = algebraOf(subject);
    const { field, dimension, elements } = algebra;
    const factors = primaryDecomposition(algebra).map(({ primary }) => algebraOf(primary));
    // The isomorphism of the Chinese remainder theorem, and the 1 of each factor in its image.
    const rows: (readonly T[])[] = [];
    const units: T[][] = [];
    for (const factor of factors) {
      units.push(unitVector(field, dimension, rows.length));
      const images = factor.basis.normalForms(elements).map((f) => factor.coordinates(f));
      for (const row of fromRows(field, images, factor.dimension).transpose().rows) rows.push(row);
    }
    const solution = solveMatrix(
      fromRows(field, rows, dimension),
      fromRows(field, units, dimension).transpose(),
    );
    invariant(solution !== undefined, "the algebra is the product of its local factors");
    return factors.map((_, j) => algebra.fromCoordinates(solution.column(j)));
  });
}
