import { univariateRepresentation } from "@nullstelle/algebras";
import {
  algebraOf,
  coordinatesModulo,
  fromLinearForm,
  residueRing,
  type Algebra,
} from "@nullstelle/algebras/internal";
import { NullstelleError } from "@nullstelle/core";
import { factor } from "@nullstelle/factor";
import { isAlgebraic } from "../exact/fields.js";
import { univariate, type Rational } from "@nullstelle/fields";
import { isRationals } from "@nullstelle/fields/internal";
import { ideal } from "@nullstelle/groebner";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { evaluateIn, freshVariables, fromDense } from "@nullstelle/polynomials/internal";
import { complexRoots } from "@nullstelle/roots";
import type {
  ExplainedEigenvalues,
  ExplainedForm,
  ExplainedMap,
  ExplainedQuotient,
  ExplainOptions,
  Explanation,
  Formula,
} from "./explanation.js";

const DIGITS = 6;

function formula<T>(f: Polynomial<T>): Formula {
  return { text: f.toString(), latex: f.toLatex() };
}

function approximateRoots(f: readonly Rational[]): string[] {
  return complexRoots(f, { digits: DIGITS }).map(({ re, im }) => {
    if (im.isZero()) return re.toString();
    const imaginary = im.abs().equals(1) ? "i" : `${im.abs()}i`;
    if (re.isZero()) return im.isNegative() ? `-${imaginary}` : imaginary;
    return `${re} ${im.isNegative() ? "-" : "+"} ${imaginary}`;
  });
}

/** `line` is the ring of polynomials in the eigenvalue. */
function explainEigenvalues<T>(line: PolynomialRing<T>, f: readonly T[]): ExplainedEigenvalues[] {
  const { field } = line;
  const { factors } = (isAlgebraic(field) ? factor : univariate.squarefreeDecomposition)(field, f);
  return factors.map(({ factor, multiplicity }) => {
    const known = { factor: formula(fromDense(line, factor)), multiplicity };
    if (factor.length === 2) return { ...known, value: formula(line.constant(factor[0]).negate()) };
    if (!isRationals(field)) return known;
    return { ...known, approximations: approximateRoots(factor as readonly Rational[]) };
  });
}

function explainMap<T>(
  algebra: Algebra<T>,
  line: PolynomialRing<T>,
  f: Polynomial<T>,
): ExplainedMap {
  const { rows } = algebra.multiplicationMatrix(f);
  const characteristic = algebra.characteristicPolynomial(f);
  return {
    element: formula(f),
    matrix: rows.map((row) => row.map((entry) => formula(line.constant(entry)))),
    characteristicPolynomial: formula(fromDense(line, characteristic)),
    eigenvalues: explainEigenvalues(line, characteristic),
  };
}

function explainForm<T>(algebra: Algebra<T>, line: PolynomialRing<T>): ExplainedForm | undefined {
  const { field, ring, elements } = algebra;
  const representation = univariateRepresentation(algebra);
  if (representation === undefined) return undefined;
  const { linearForm, polynomial } = representation;
  const point = coordinatesModulo(field, representation, polynomial);
  const residues = residueRing(field, polynomial);
  const inParameter = (f: readonly T[]): Formula => formula(fromDense(line, f));
  return {
    ...explainMap(algebra, line, fromLinearForm(ring, linearForm)),
    polynomial: inParameter(polynomial),
    eigenvector: elements.map((b) => inParameter(evaluateIn(residues, b, point, (c) => [c]))),
    monomials: elements.map(formula),
    coordinates: point.map(inParameter),
    radical: polynomial.length - 1 === algebra.dimension,
  };
}

function explainQuotient<T>(
  algebra: Algebra<T>,
  line: PolynomialRing<T>,
  largestDegree: number,
): ExplainedQuotient {
  const { ring, dimension: degree } = algebra;
  const monomials = algebra.elements.map(formula);
  if (degree > largestDegree) return { degree, monomials, maps: [] };
  const maps = ring.variables.map((x) => explainMap(algebra, line, ring.variable(x)));
  const separating = explainForm(algebra, line);
  return { degree, monomials, maps, ...(separating && { separating }) };
}

/**
 * The steps by which the eigenvalue and eigenvector methods solve a system, for a learner: the
 * Gröbner basis, the basis of the quotient, the multiplication matrices, their eigenvalues, and the
 * eigenvectors that hold the solutions.
 */
export function explainSystem<T>(
  ring: PolynomialRing<T>,
  equations: readonly Polynomial<T>[],
  { largestDegree = 32 }: ExplainOptions = {},
): Explanation {
  if (typeof largestDegree !== "number" || !(largestDegree >= 0)) {
    throw new NullstelleError("invalid-argument", "largestDegree must be a number, at least 0.");
  }
  const basis = ideal(ring, equations).basis();
  const { field, variables } = ring;
  const { dimension } = basis;
  const line = polynomialRing(field, freshVariables(ring, "t"));
  return {
    field: field.name,
    variables,
    parameter: line.variables[0],
    ordering: ring.ordering.name,
    equations: equations.map(formula),
    basis: basis.polynomials.map(formula),
    leadingMonomials: basis.leadingMonomials.map((m) => formula(ring.term(field.one, m))),
    dimension,
    independent: dimension > 0 ? basis.independentVariables : [],
    ...(dimension === 0 && { quotient: explainQuotient(algebraOf(basis), line, largestDegree) }),
  };
}
