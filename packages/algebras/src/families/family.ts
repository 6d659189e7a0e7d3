import { NullstelleError, withRun } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { ideal, type GroebnerBasis } from "@nullstelle/groebner";
import {
  bigKernel,
  identityMatrix,
  kernel,
  zeroMatrix,
  type Matrix,
  type Subspace,
} from "@nullstelle/linalg";
import { fromRows, requireSameField } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { requireInRing } from "@nullstelle/polynomials/internal";
import { primaryDecomposition, type PrimaryComponent } from "../decomposition/index.js";
import { quotientAlgebra } from "../quotient/algebra.js";
import { relationsOf } from "./relations.js";
import type { CommutingFamily, FamilyComponent, FamilyIdeal } from "./types.js";

/** Checks that there is one square matrix of one size for each variable, and that they commute. */
function requireFamily<T>(
  { field, variables }: PolynomialRing<T>,
  matrices: readonly Matrix<T>[],
): void {
  const isList = Array.isArray(matrices) && matrices.every((a) => Array.isArray(a?.rows));
  if (!isList || matrices.length === 0 || matrices.length !== variables.length) {
    throw new NullstelleError(
      "invalid-argument",
      `A family needs at least one matrix, and one for each of the ring's ${variables.length} variables.`,
    );
  }
  const size = matrices[0].rowCount;
  matrices.forEach((a, j) => {
    requireSameField(field, a.field);
    if (a.rowCount !== size || a.columnCount !== size) {
      throw new NullstelleError(
        "mismatch",
        `The matrix of ${variables[j]} is ${a.rowCount} by ${a.columnCount}, not ${size} by ${size}.`,
      );
    }
    const i = matrices.slice(0, j).findIndex((b) => !a.multiply(b).equals(b.multiply(a)));
    if (i < 0) return;
    throw new NullstelleError(
      "invalid-argument",
      `The matrices of ${variables[i]} and ${variables[j]} (numbers ${i + 1} and ${j + 1}) do not commute.`,
    );
  });
}

class Family<T> implements CommutingFamily<T> {
  private readonly size: number;
  private knownRelations: GroebnerBasis<T> | undefined;
  private knownParts: PrimaryComponent<T>[] | undefined;

  constructor(
    readonly ring: PolynomialRing<T>,
    readonly matrices: readonly Matrix<T>[],
  ) {
    this.size = matrices[0].rowCount;
  }

  /** The values of several polynomials, which share those of their monomials. */
  private evaluateAll(polynomials: readonly Polynomial<T>[]): Matrix<T>[] {
    const { ring, matrices, size } = this;
    const known = new Map<string, Matrix<T>>();
    function valueOf(monomial: Monomial): Matrix<T> {
      const variable = monomial.findIndex((exponent) => exponent > 0);
      if (variable < 0) return identityMatrix(ring.field, size);
      return (
        known
          .get(monomial.with(variable, monomial[variable] - 1).join())
          ?.multiply(matrices[variable]) ??
        monomial
          .flatMap((exponent, i) => (exponent > 0 ? [matrices[i].power(exponent)] : []))
          .reduce((product, power) => product.multiply(power))
      );
    }
    return polynomials.map((f) =>
      // From the least term up, so that a monomial often finds one of its divisors.
      f.monomials.reduceRight(
        (sum, monomial, k) => {
          checkDeadline();
          const value = known.get(monomial.join()) ?? valueOf(monomial);
          known.set(monomial.join(), value);
          return sum.add(value.scale(f.coefficients[k]));
        },
        zeroMatrix(ring.field, size, size),
      ),
    );
  }

  private generatorsOf(subject: FamilyIdeal<T>): readonly Polynomial<T>[] {
    const spanned = subject as { polynomials?: unknown; generators?: unknown } | undefined;
    const list = Array.isArray(subject) ? subject : (spanned?.polynomials ?? spanned?.generators);
    if (!Array.isArray(list)) {
      throw new NullstelleError(
        "invalid-argument",
        "Expected an ideal, its basis or a list of generators.",
      );
    }
    for (const f of list) requireInRing(this.ring, f);
    return list;
  }

  /** The decomposition is proved, so that everything that a family returns is. */
  private parts(): PrimaryComponent<T>[] {
    this.knownParts ??= primaryDecomposition(this.relations(), { certify: true });
    return this.knownParts;
  }

  evaluate(f: Polynomial<T>): Matrix<T> {
    requireInRing(this.ring, f);
    return this.evaluateAll([f])[0];
  }

  relations(): GroebnerBasis<T> {
    return (this.knownRelations ??= relationsOf(this.ring, this.matrices, this.size));
  }

  maximalIdeals(): GroebnerBasis<T>[] {
    return this.parts().map(({ prime }) => prime);
  }

  components(): FamilyComponent<T>[] {
    return this.parts().map(({ prime, primary, multiplicity }) => {
      const jointEigenspace = this.kernel(prime);
      // In the family, the high powers of a maximal ideal are its primary component.
      const generalizedJointEigenspace =
        multiplicity === 1 ? jointEigenspace : this.kernel(primary);
      return { maximalIdeal: prime, jointEigenspace, generalizedJointEigenspace };
    });
  }

  kernel(subject: FamilyIdeal<T>): Subspace<T> {
    const rows = this.evaluateAll(this.generatorsOf(subject)).flatMap((a) => a.rows);
    return kernel(fromRows(this.ring.field, rows, this.size));
  }

  bigKernel(subject: FamilyIdeal<T>): Subspace<T> {
    return this.evaluateAll(this.generatorsOf(subject)).reduce(
      (space, a) => space.intersection(bigKernel(a)),
      this.kernel([]),
    );
  }

  eigenfactor(f: Polynomial<T>, maximalIdeal: FamilyIdeal<T>): readonly T[] {
    requireInRing(this.ring, f);
    const generators = this.generatorsOf(maximalIdeal);
    const isListed = (prime: GroebnerBasis<T>): boolean => prime === maximalIdeal;
    const prime = this.maximalIdeals().find(isListed) ?? this.findMaximalIdeal(generators);
    return quotientAlgebra(prime).minimalPolynomial(f);
  }

  private findMaximalIdeal(generators: readonly Polynomial<T>[]): GroebnerBasis<T> {
    const spanned = ideal(this.ring, generators.concat(this.relations().polynomials));
    const basis = withRun({ certify: true }, () => spanned.basis());
    const found = this.maximalIdeals().find((prime) =>
      prime.polynomials.every((g) => basis.contains(g)),
    );
    if (found !== undefined && basis.degree > 0n) return found;
    throw new NullstelleError(
      "invalid-argument",
      `${generators.join(", ")} generate no maximal ideal of the family.`,
    );
  }
}

/**
 * The family of commuting matrices, one for each variable of `ring` in order. Its ideals are given
 * by their reduced bases in the ring's ordering, and are proved.
 *
 * Throws `invalid-argument`, and names the pair, if two of the matrices do not commute.
 */
export function commutingFamily<T>(
  ring: PolynomialRing<T>,
  matrices: readonly Matrix<T>[],
): CommutingFamily<T> {
  requireFamily(ring, matrices);
  return new Family(ring, matrices.slice());
}
