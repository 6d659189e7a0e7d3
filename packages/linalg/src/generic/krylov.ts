import { univariateRing, type Field } from "@nullstelle/fields";
import { IncrementalEchelon } from "../incremental-echelon.js";
import { addMultiple, dot, unitVector, type Rows } from "../rows.js";

/**
 * Adds v, Av, A^2 v, ... to `span` until one depends on what is there. Returns the monic f of
 * least degree for which f(A)v lies in the span as it was before, which must be invariant.
 */
function spin<T>(
  field: Field<T>,
  a: Rows<T>,
  start: readonly T[],
  span: IncrementalEchelon<T>,
): T[] {
  const before = span.rank;
  for (let vector = start; ; vector = a.map((row) => dot(field, row, vector))) {
    const combination = span.insert(vector);
    if (combination) return [...combination.slice(before).map((c) => field.negate(c)), field.one];
  }
}

/** The unit vectors that generate the space as a module over K[A], each with its `spin`. */
function cyclicSteps<T>(field: Field<T>, a: Rows<T>): { vector: T[]; polynomial: T[] }[] {
  const span = new IncrementalEchelon(field);
  const steps = [];
  for (let i = 0; span.rank < a.length; i++) {
    const vector = unitVector(field, a.length, i);
    const polynomial = spin(field, a, vector, span);
    if (polynomial.length > 1) steps.push({ vector, polynomial });
  }
  return steps;
}

/** In a basis of Krylov sequences the matrix is block triangular, with companion blocks. */
export function characteristicPolynomialByKrylov<T>(field: Field<T>, a: Rows<T>): readonly T[] {
  const ring = univariateRing(field);
  return cyclicSteps(field, a).reduce((f, step) => ring.multiply(f, step.polynomial), ring.one);
}

/** f(A)v by Horner's rule. */
function applyPolynomial<T>(field: Field<T>, f: readonly T[], a: Rows<T>, v: readonly T[]): T[] {
  let result = v.map(() => field.zero);
  for (const coefficient of f.toReversed()) {
    result = a.map((row) => dot(field, row, result));
    addMultiple(field, result, coefficient, v);
  }
  return result;
}

/** The least common multiple of the minimal polynomials of generators of the space. */
export function minimalPolynomialByKrylov<T>(field: Field<T>, a: Rows<T>): readonly T[] {
  const ring = univariateRing(field);
  const steps = cyclicSteps(field, a);
  let minimal: readonly T[] = steps[0]?.polynomial ?? ring.one;
  for (const { vector } of steps.slice(1)) {
    const rest = applyPolynomial(field, minimal, a, vector);
    minimal = ring.multiply(minimal, spin(field, a, rest, new IncrementalEchelon(field)));
  }
  return minimal;
}
