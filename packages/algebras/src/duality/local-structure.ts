import { NullstelleError, type Certainty } from "@nullstelle/core";
import { checkDeadline, jointCertainty } from "@nullstelle/core/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { rank } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { requireInRing } from "@nullstelle/polynomials/internal";
import { primaryDecomposition } from "../decomposition/primary.js";
import { algebraOf, type Algebra } from "../quotient/algebra.js";
import { withRelations } from "../quotient/extend.js";
import type { ZeroDimensional } from "../quotient/types.js";
import { localAlgebraAt, notASolution } from "./points.js";

/** Invariants of the local algebra with the maximal ideal m. Dimensions are over its residue field. */
export interface LocalStructure<T> {
  /** The primary component that defines the local algebra. */
  readonly primary: GroebnerBasis<T>;
  /** The length of the local algebra. */
  readonly multiplicity: number;
  /** The dimension of m/m^2: the least number of generators of m. It is 0 at a simple solution. */
  readonly embeddingDimension: number;
  /** The dimension of the annihilator of m: the least number of generators of the dual module. */
  readonly socleDimension: number;
  /** The embedding dimension is at most 1. */
  readonly curvilinear: boolean;
  /** The socle has dimension 1. */
  readonly gorenstein: boolean;
  readonly certainty: Certainty;
}

/** The multiplicity of a point with coordinates in the field; 0 if it is not a solution. */
export function multiplicityAt<T>(subject: ZeroDimensional<T>, point: readonly T[]): number {
  return localAlgebraAt(algebraOf(subject), point)?.dimension ?? 0;
}

function structureOf<T>(
  local: Algebra<T>,
  maximal: readonly Polynomial<T>[],
  residueDegree: number,
): LocalStructure<T> {
  const generators = local.basis.normalForms(maximal).filter((g) => !g.isZero());
  const products = generators.flatMap((g, i) => {
    checkDeadline();
    return generators.slice(i).map((h) => g.multiply(h));
  });
  const firstOrder = withRelations(local, local.basis.normalForms(products));
  const embeddingDimension = firstOrder.dimension / residueDegree - 1;
  const stacked = generators.flatMap((g) => local.multiplicationMatrix(g).rows);
  const annihilated = local.dimension - rank(fromRows(local.field, stacked, local.dimension));
  return {
    primary: local.basis,
    multiplicity: local.dimension / residueDegree,
    embeddingDimension,
    socleDimension: annihilated / residueDegree,
    curvilinear: embeddingDimension <= 1,
    gorenstein: annihilated === residueDegree,
    certainty: jointCertainty([local, firstOrder]),
  };
}

/**
 * The structure of the algebra at one solution. `at` is a point with coordinates in the field, or,
 * for a set of conjugate solutions, its maximal ideal as `primaryDecomposition` gives it.
 */
export function localStructure<T>(
  subject: ZeroDimensional<T>,
  at: readonly T[] | GroebnerBasis<T>,
): LocalStructure<T> {
  const algebra = algebraOf(subject);
  const { ring } = algebra;
  if (typeof at === "object" && at !== null && "polynomials" in at) {
    for (const f of at.polynomials) requireInRing(ring, f);
    const component = primaryDecomposition(algebra).find(
      ({ prime: { polynomials } }) =>
        polynomials.length === at.polynomials.length &&
        polynomials.every((f, k) => f.equals(at.polynomials[k])),
    );
    if (component === undefined) {
      throw new NullstelleError("invalid-argument", `${at} is no maximal ideal of the algebra.`);
    }
    return structureOf(algebraOf(component.primary), at.polynomials, component.residueDegree);
  }
  const local = localAlgebraAt(algebra, at);
  if (local === undefined) throw notASolution(ring, at);
  const maximal = at.map((x, i) => ring.variable(i).subtract(ring.constant(x)));
  return structureOf(local, maximal, 1);
}
