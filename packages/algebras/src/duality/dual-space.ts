import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import { echelonForm } from "@nullstelle/linalg";
import { addMultiple, fromRows } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { formatMonomial, unitMonomial } from "@nullstelle/polynomials/internal";
import { algebraOf, type Algebra } from "../quotient/algebra.js";
import type { ZeroDimensional } from "../quotient/types.js";
import { localAlgebraAt, notASolution } from "./points.js";

/** How to read the monomials of a differential operator. */
export interface OperatorOptions {
  /**
   * By default `dx^k` is the k-th derivative. With this option it is that derivative divided by k!,
   * the Hasse derivative, which is needed in characteristic p from the order p on.
   */
  readonly dividedPowers?: boolean;
}

/** The ring of differential operators with constant coefficients: `dx`, `dy` for `x`, `y`. */
export function operatorRing<T>(ring: PolynomialRing<T>): PolynomialRing<T> {
  const taken = (prefix: string): boolean =>
    ring.variables.some((name) => ring.field.generators?.has(prefix + name));
  let prefix = "d";
  while (taken(prefix)) prefix += "_";
  const names = ring.variables.map((name) => prefix + name);
  return polynomialRing(ring.field, names);
}

/** The product of the factorials of the exponents. */
export function factorialOf<T>(field: Field<T>, monomial: Monomial): T {
  let product = field.one;
  for (const exponent of monomial) {
    for (let k = 2; k <= exponent; k++) {
      checkDeadline();
      product = field.multiply(product, field.fromInteger(k));
    }
  }
  return product;
}

/** The powers (x - point)^α that are not zero in the local algebra, with their coordinates. */
function nonzeroPowers<T>(
  { field, maps }: Algebra<T>,
  point: readonly T[],
): { monomial: Monomial; vector: readonly T[] }[] {
  const powers = [{ monomial: unitMonomial(point.length), vector: maps.one(), last: 0 }];
  for (const { monomial, vector, last } of powers) {
    enforceLimit("expansion", powers.length * maps.dimension, "The size of the dual space");
    for (let i = last; i < point.length; i++) {
      const product = maps.byVariable(i).apply(vector);
      addMultiple(field, product, field.negate(point[i]), vector);
      if (product.every((entry) => field.isZero(entry))) continue;
      powers.push({ monomial: monomial.with(i, monomial[i] + 1), vector: product, last: i });
    }
  }
  return powers;
}

/**
 * The differential operators D with (D f)(point) = 0 for all f in the ideal, as polynomials of
 * {@link operatorRing}. There are as many as the multiplicity of the point, and they define its
 * primary component. The basis is in reduced echelon form, by increasing order.
 *
 * By Taylor's formula, the j-th coordinate on the local algebra is the operator whose coefficient
 * at ∂^α/α! is the j-th coordinate of (x - point)^α.
 */
export function dualSpace<T>(
  subject: ZeroDimensional<T>,
  point: readonly T[],
  { dividedPowers = false }: OperatorOptions = {},
): Polynomial<T>[] {
  const algebra = algebraOf(subject);
  const { field } = algebra;
  const local = localAlgebraAt(algebra, point);
  if (local === undefined) throw notASolution(algebra.ring, point);
  const ring = operatorRing(algebra.ring);
  const powers = nonzeroPowers(local, point);
  powers.sort((a, b) => ring.ordering.compare(b.monomial, a.monomial));
  const columns = powers.map(({ monomial, vector }) => {
    const factorial = dividedPowers ? field.one : factorialOf(field, monomial);
    if (!field.isZero(factorial)) return vector.map((entry) => field.divide(entry, factorial));
    throw new NullstelleError(
      "invalid-argument",
      `The derivative ${formatMonomial(ring.variables, monomial)} is zero over ${field.name}; pass the option dividedPowers.`,
    );
  });
  const { matrix } = echelonForm(fromRows(field, columns, local.dimension).transpose());
  return matrix.rows
    .toReversed()
    .map((row) =>
      ring.fromTerms(row.map((coefficient, k) => ({ coefficient, monomial: powers[k].monomial }))),
    );
}
