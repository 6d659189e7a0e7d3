import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import { enforceLimit, reportProgress } from "@nullstelle/core/internal";
import type { Field, Ring } from "@nullstelle/fields";
import { echelonForm, identityMatrix, zeroMatrix, type Matrix } from "@nullstelle/linalg";
import { fromRows, unitVector } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { evaluateIn, monomialDegree, requireInRing } from "@nullstelle/polynomials/internal";
import { formOf, type Form } from "./forms.js";
import { requirePolynomials } from "./macaulay.js";
import { layoutFor, rowWriter, type Multiple } from "./matrix.js";
import { indexer, monomialsUpTo } from "./monomials.js";

/** The quotient by a square system, as found from its Macaulay matrix. */
export interface MacaulayAlgebra<T> {
  /** Monomials that form a basis, by increasing degree from 1. There are d_1 ⋯ d_n of them. */
  readonly monomials: readonly Monomial[];
  /** The multiplication by each variable: column j holds its product with `monomials[j]`. */
  readonly matrices: readonly Matrix<T>[];
  /** Whether Macaulay's square block was invertible, so that `monomials` has the exponents below d_i. */
  readonly schurComplement: boolean;
  multiplicationMatrix(f: Polynomial<T>): Matrix<T>;
  /** Whether `f` lies in the ideal, that is, vanishes at the matrices. */
  contains(f: Polynomial<T>): boolean;
}

/** The options of {@link macaulayAlgebra}. */
export interface MacaulayAlgebraOptions extends RunOptions {
  /** Whether to go on with all multiples of the equations if Macaulay's minor vanishes. By default true. */
  readonly allRows?: boolean;
}

type Structure<T> = Pick<MacaulayAlgebra<T>, "monomials" | "matrices" | "schurComplement">;

/** Reduces the rows, and reads off the matrices if every product with a variable has a column. */
function eliminate<T>(
  field: Field<T>,
  forms: readonly Form<T>[],
  multiples: readonly Multiple[],
  columns: readonly Monomial[],
  accepts: (free: readonly number[]) => boolean,
): Omit<Structure<T>, "schurComplement"> | undefined {
  reportProgress("reducing the Macaulay matrix");
  const rows = rowWriter(
    forms,
    multiples,
    columns,
  )(
    forms.map((form) => form.coefficients),
    field.zero,
  );
  const { matrix, pivots } = echelonForm(fromRows(field, rows, columns.length));
  const rowOf = new Map(pivots.map((column, i) => [column, matrix.rows[i]]));
  const free = [...columns.keys()].filter((column) => !rowOf.has(column)).reverse();
  if (!accepts(free)) return undefined;
  const basis = free.map((column) => columns[column]);
  const columnOf = indexer(columns);
  const matrices = forms.map((_, variable) => {
    const products = basis.map((monomial) => {
      const column = columnOf(monomial.with(variable, monomial[variable] + 1));
      const row = rowOf.get(column);
      if (row === undefined) return unitVector(field, free.length, free.indexOf(column));
      return free.map((j) => field.negate(row[j]));
    });
    return fromRows(field, products, free.length).transpose();
  });
  return { monomials: basis, matrices };
}

/** The algebra of n forms of positive degree, or `undefined` if they have a zero at infinity. */
export function structureOf<T>(
  field: Field<T>,
  forms: readonly Form<T>[],
): Structure<T> | undefined {
  const layout = layoutFor([1, ...forms.map((form) => form.degree)]);
  const descending = layout.monomials
    .toReversed()
    .sort((a, b) => monomialDegree(b) - monomialDegree(a));
  const isSmall = (monomial: Monomial): boolean => monomial.every((e, i) => e < forms[i].degree);
  const square = layout.multiples
    .filter(({ form }) => form > 0)
    .map(({ form, multiplier }) => ({ form: form - 1, multiplier }));
  const smallLast = [...descending.filter((m) => !isSmall(m)), ...descending.filter(isSmall)];
  const bySchur = eliminate(field, forms, square, smallLast, (free) =>
    free.every((column) => column >= square.length),
  );
  if (bySchur !== undefined) return { ...bySchur, schurComplement: true };

  // The leading forms have no common zero exactly if they give every monomial of the critical degree.
  const all = forms.flatMap(({ degree }, form) =>
    monomialsUpTo(forms.length, layout.degree - degree).map((multiplier) => ({ form, multiplier })),
  );
  enforceLimit(
    "expansion",
    all.length * descending.length,
    "The number of entries of the full Macaulay matrix",
  );
  const byAllRows = eliminate(field, forms, all, descending, (free) =>
    free.every((column) => monomialDegree(descending[column]) < layout.degree),
  );
  return byAllRows && { ...byAllRows, schurComplement: false };
}

function matrixRing<T>(field: Field<T>, size: number): Ring<Matrix<T>> {
  const one = identityMatrix(field, size);
  return {
    name: `${field.name}^(${size}x${size})`,
    zero: zeroMatrix(field, size, size),
    one,
    characteristic: field.characteristic,
    add: (a, b) => a.add(b),
    subtract: (a, b) => a.subtract(b),
    negate: (a) => a.scale(field.negate(field.one)),
    multiply: (a, b) => a.multiply(b),
    isZero: (a) => a.isZero(),
    equals: (a, b) => a.equals(b),
    fromInteger: (n) => one.scale(field.fromInteger(n)),
    format: (a) => a.toString(),
  };
}

function failure(reason: string): NullstelleError {
  return new NullstelleError("method-failed", `The resultant method does not apply: ${reason}.`);
}

function checkedStructure<T>(
  ring: PolynomialRing<T>,
  equations: readonly Polynomial<T>[],
  allRows: boolean,
): Structure<T> {
  const { field, variables } = ring;
  if (equations.length !== variables.length) {
    throw failure(
      `it needs as many equations as variables, not ${equations.length} for ${variables.length}`,
    );
  }
  if (equations.some((f) => f.degree() === 0)) {
    return {
      monomials: [],
      matrices: variables.map(() => zeroMatrix(field, 0, 0)),
      schurComplement: true,
    };
  }
  const zero = equations.findIndex((f) => f.isZero());
  if (zero >= 0) throw failure(`equation ${zero + 1} is zero`);
  const structure = structureOf(field, equations.map(formOf));
  if (structure === undefined) throw failure("the system has solutions at infinity");
  if (!structure.schurComplement && !allRows)
    throw failure("a minor of the Macaulay matrix vanishes");
  return structure;
}

/**
 * The multiplication matrices of n equations in n variables, with no Gröbner basis: a Schur
 * complement in Macaulay's matrix. They are exact, also at multiple points.
 *
 * Throws `method-failed` if the system is not square or has solutions at infinity. Cost: one
 * echelon form with C(Σ d_i + 1, n) columns.
 *
 * @see Cox, Solving equations via algebras, section 3.1.
 */
export function macaulayAlgebra<T>(
  ring: PolynomialRing<T>,
  equations: readonly Polynomial<T>[],
  options: MacaulayAlgebraOptions = {},
): MacaulayAlgebra<T> {
  requirePolynomials(ring, equations);
  const structure = withRun(options, () =>
    checkedStructure(ring, equations, options.allRows ?? true),
  );
  function multiplicationMatrix(f: Polynomial<T>): Matrix<T> {
    requireInRing(ring, f);
    const matrices = matrixRing(ring.field, structure.monomials.length);
    return evaluateIn(matrices, f, structure.matrices, (c) => matrices.one.scale(c));
  }
  return { ...structure, multiplicationMatrix, contains: (f) => multiplicationMatrix(f).isZero() };
}
