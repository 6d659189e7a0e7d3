import { radical, type Orbit } from "@nullstelle/algebras";
import {
  algebraOf,
  coordinatesModulo,
  fromLinearForm,
  linearForms,
  localFactors,
  type Algebra,
} from "@nullstelle/algebras/internal";
import { invariant, jointCertainty, reportProgress } from "@nullstelle/core/internal";
import { univariate } from "@nullstelle/fields";
import { addMultiple, dot } from "@nullstelle/linalg/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import type { Description } from "./outcome.js";

/**
 * An eigenvector of the transposed matrix M of `element` for all eigenvalues t at once, as the
 * coefficient vectors of the powers of t. Requires a characteristic polynomial f without repeated
 * roots.
 *
 * For any vector u, (f(M) - f(t)) / (M - t) maps u into the eigenspace of t. With the trace as u,
 * the image is not zero: its entry for the monomial 1 is f'(t).
 */
function eigenvector<T>(algebra: Algebra<T>, element: Polynomial<T>, f: readonly T[]): T[][] {
  const { field } = algebra;
  const operator = algebra.operator(element);
  const start = algebra.maps.traceFunctional();
  const fromTop = [start.slice()];
  for (let k = f.length - 2; k >= 0; k--) {
    const next = operator.applyTransposed(fromTop[fromTop.length - 1]);
    addMultiple(field, next, f[k], start);
    fromTop.push(next);
  }
  const defect = fromTop.pop();
  invariant(
    defect?.every((entry) => field.isZero(entry)),
    "the vector is an eigenvector",
  );
  return fromTop.reverse();
}

/**
 * The entries for the variables in the eigenvectors; `undefined` if an eigenvalue is repeated. An
 * eigenvector lists the values of the basis monomials at a solution, times its first entry. A
 * variable that is missing from the basis is read through its normal form.
 */
function readEigenvectors<T>(
  algebra: Algebra<T>,
  element: Polynomial<T>,
): { polynomial: readonly T[]; numerators: T[][] } | undefined {
  const { field } = algebra;
  const polynomial = algebra.characteristicPolynomial(element);
  const derivative = univariate.derivative(field, polynomial);
  if (univariate.gcd(field, polynomial, derivative).length > 1) return undefined;
  const vector = eigenvector(algebra, element, polynomial);
  const numerators = algebra.maps.variableVectors().map((normalForm) => {
    const entry = vector.map((coefficients) => dot(field, coefficients, normalForm));
    return univariate.normalize(field, entry);
  });
  return { polynomial, numerators };
}

/** Where no form has distinct eigenvalues, each joint eigenspace gets an element of its own. */
function solveFactorByFactor<T>(algebra: Algebra<T>): Description<T> {
  const factors = localFactors(algebra);
  const orbits = factors.map(({ primary, prime, generator }): Orbit<T> => {
    const read = readEigenvectors(prime, generator);
    invariant(read !== undefined, "a finite field is separable");
    const coordinates = coordinatesModulo(algebra.field, read, read.polynomial);
    const multiplicity = primary.dimension / prime.dimension;
    return { modulus: read.polynomial, coordinates, multiplicity };
  });
  return { orbits, certainty: jointCertainty(factors.map(({ prime }) => prime)) };
}

/**
 * The eigenvector method of Auzinger and Stetter: the solutions are read from the eigenvectors of
 * the transposed matrix of a linear form. At a multiple solution every matrix may be derogatory, as
 * for x^2 = y^2 = 0, so the eigenvectors are taken for the radical; the multiplicities are those of
 * the eigenvalues on the whole algebra. Requires separable solutions.
 */
export function solveByEigenvectors<T>(algebra: Algebra<T>): Description<T> {
  const { field, ring } = algebra;
  const reduced = algebraOf(radical(algebra));
  for (const linearForm of linearForms(field, ring.variables.length)) {
    reportProgress("Eigenvectors");
    const element = fromLinearForm(ring, linearForm);
    const read = readEigenvectors(reduced, element);
    if (read === undefined) continue;
    const eigenvalues =
      reduced.dimension === algebra.dimension
        ? read.polynomial
        : algebra.characteristicPolynomial(element);
    const multiplicities = univariate.squarefreeDecomposition(field, eigenvalues).factors;
    return {
      representation: { linearForm, ...read, multiplicities },
      certainty: reduced.certainty,
    };
  }
  return solveFactorByFactor(algebra);
}
