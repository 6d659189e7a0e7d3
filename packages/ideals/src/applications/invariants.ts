import { reportProgress, requireCount } from "@nullstelle/core/internal";
import { ideal } from "@nullstelle/groebner";
import type { Matrix } from "@nullstelle/linalg";
import { IncrementalEchelon } from "@nullstelle/linalg/internal";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { GroupAction, coordinatesOf, monomialsOfDegree } from "./group-action.js";

/** The polynomials with f(Ax) = f(x) for every matrix A of a finite group. */
export interface InvariantRing<T> {
  readonly ring: PolynomialRing<T>;
  /** All elements, the identity first. */
  readonly group: readonly Matrix<T>[];
  contains(f: Polynomial<T>): boolean;
  /** The Reynolds operator. The characteristic must not divide the order of the group. */
  average(f: Polynomial<T>): Polynomial<T>;
  /** A basis of the homogeneous invariants of one degree. */
  invariantsOfDegree(degree: number): Polynomial<T>[];
  /**
   * A minimal set of homogeneous generators of the algebra, monic and by increasing degree. The
   * result is proved. Much slower where the characteristic divides the order of the group.
   */
  generators(): readonly Polynomial<T>[];
}

/**
 * King's algorithm. Invariants generate the algebra minimally exactly if they generate the ideal of
 * all invariants of positive degree minimally, and only standard monomials can average to new ones.
 */
function generatorsByAveraging<T>(action: GroupAction<T>): Polynomial<T>[] {
  const { ring } = action;
  const generators: Polynomial<T>[] = [];
  let basis = ideal(ring, []).basis();
  // Noether's bound.
  for (let degree = 1; degree <= action.elements.length; degree++) {
    reportProgress("invariants", degree);
    const standard = monomialsOfDegree(ring, basis.leadingMonomials, degree);
    if (standard.length === 0) break;
    const averages = standard.map((monomial) =>
      action.average(ring.term(ring.field.one, monomial)),
    );
    const echelon = new IncrementalEchelon(ring.field);
    const before = generators.length;
    for (const [k, form] of basis.normalForms(averages).entries()) {
      if (echelon.insert(coordinatesOf(form, standard)) === undefined)
        generators.push(averages[k].monic());
    }
    if (generators.length > before) basis = ideal(ring, generators).basis({ certify: true });
  }
  return generators;
}

/**
 * Degree by degree, adds the invariants that are no sums of products of earlier ones. By Symonds's
 * theorem, primary invariants of degrees d_i have secondary ones of degree at most Σ (d_i − 1), and
 * no generator needs a degree above n(|G| − 1), in any characteristic.
 */
function generatorsByLinearAlgebra<T>(action: GroupAction<T>): Polynomial<T>[] {
  const { ring } = action;
  const count = ring.variables.length;
  const generators: Polynomial<T>[] = [];
  const primary: Polynomial<T>[] = [];
  const invariants = [[ring.one]];
  let bound = Math.max(action.elements.length, count * (action.elements.length - 1));
  for (let degree = 1; degree <= bound; degree++) {
    reportProgress("invariants", degree, bound);
    const basis = action.invariantsOfDegree(degree);
    // The basis has distinct leading monomials, so an invariant is known by its coefficients there.
    const leading = basis.map((f) => f.leadingMonomial);
    const echelon = new IncrementalEchelon(ring.field);
    let missing = basis.length;
    const isNew = (f: Polynomial<T>): boolean =>
      echelon.insert(coordinatesOf(f, leading)) === undefined;
    for (const generator of generators) {
      for (const cofactor of invariants[degree - generator.degree()]) {
        if (missing > 0 && isNew(generator.multiply(cofactor))) missing--;
      }
    }
    for (const f of missing > 0 ? basis.filter(isNew) : []) {
      generators.push(f.monic());
      if (primary.length === count) continue;
      if (ideal(ring, [...primary, f]).basis({ certify: true }).dimension < count - primary.length)
        primary.push(f);
    }
    if (primary.length === count)
      bound = Math.min(
        bound,
        primary.reduce((sum, f) => sum + f.degree() - 1, 0),
      );
    invariants.push(basis);
  }
  return generators;
}

/** The invariants of the finite group that the invertible matrices generate, over any field. */
export function invariantRing<T>(
  ring: PolynomialRing<T>,
  matrices: readonly Matrix<T>[],
): InvariantRing<T> {
  const action = new GroupAction(ring, matrices);
  let generators: Polynomial<T>[] | undefined;
  return {
    ring,
    group: action.elements,
    contains: (f) => action.isInvariant(f),
    average: (f) => action.average(f),
    invariantsOfDegree(degree) {
      requireCount(degree, "The degree");
      return action.invariantsOfDegree(degree);
    },
    generators: () =>
      (generators ??= (action.isModular ? generatorsByLinearAlgebra : generatorsByAveraging)(
        action,
      )),
  };
}
