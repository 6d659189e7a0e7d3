import type { GroebnerBasis, Ideal } from "@nullstelle/groebner";
import type { Matrix, Subspace } from "@nullstelle/linalg";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";

/** An ideal of a family's ring, in any form. Only its image in the family matters. */
export type FamilyIdeal<T> = Ideal<T> | GroebnerBasis<T> | readonly Polynomial<T>[];

/** What belongs to one maximal ideal of a commuting family. */
export interface FamilyComponent<T> {
  readonly maximalIdeal: GroebnerBasis<T>;
  /** The kernel of the maximal ideal. It is never zero. */
  readonly jointEigenspace: Subspace<T>;
  /** Its big kernel. The whole space is the direct sum of these. */
  readonly generalizedJointEigenspace: Subspace<T>;
}

/** The algebra that commuting matrices generate, with one variable of `ring` for each of them. */
export interface CommutingFamily<T> {
  readonly ring: PolynomialRing<T>;
  readonly matrices: readonly Matrix<T>[];
  /** The member of the family that a polynomial gives. */
  evaluate(f: Polynomial<T>): Matrix<T>;
  /** The ideal of the polynomials that give the zero matrix. Its degree is the family's dimension. */
  relations(): GroebnerBasis<T>;
  /** The maximal ideals that contain the relations. The field must allow factoring. */
  maximalIdeals(): GroebnerBasis<T>[];
  /** The maximal ideals in the same order, with their joint eigenspaces. */
  components(): FamilyComponent<T>[];
  /** The vectors that every member of the ideal maps to zero. */
  kernel(ideal: FamilyIdeal<T>): Subspace<T>;
  /** The vectors that some power of the ideal maps to zero. */
  bigKernel(ideal: FamilyIdeal<T>): Subspace<T>;
  /**
   * The one eigenfactor p of the member `f` for which p(f) lies in a maximal ideal of the family:
   * the minimal polynomial of `f` in the residue field, constant term first.
   */
  eigenfactor(f: Polynomial<T>, maximalIdeal: FamilyIdeal<T>): readonly T[];
}
