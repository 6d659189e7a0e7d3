import { checkDeadline } from "@nullstelle/core/internal";
import { univariate, type Field } from "@nullstelle/fields";
import { dot } from "@nullstelle/linalg/internal";
import type { MultiplicationMaps } from "../quotient/maps.js";
import { operatorWithColumns, requireRoomFor } from "../quotient/operator.js";
import type { UnivariateRepresentation } from "./types.js";

/** Whether traces see every multiplicity of an algebra of this dimension. */
export function tracesSuffice(field: Field<unknown>, dimension: number): boolean {
  return field.characteristic === 0n || field.characteristic > dimension;
}

/** The monic polynomial whose roots have the power sums p_0, ..., p_D, by Newton's identities. */
function fromPowerSums<T>(field: Field<T>, sums: readonly T[]): T[] {
  const fromTop = [field.one];
  for (let k = 1; k < sums.length; k++) {
    checkDeadline();
    const sum = dot(field, fromTop, sums.slice(1, k + 1).reverse());
    fromTop.push(field.divide(sum, field.fromInteger(-k)));
  }
  return fromTop.reverse();
}

/** The g with g/f = s_0/T + s_1/T^2 + ..., for a sequence that `f` annihilates. */
function numeratorOfSeries<T>(field: Field<T>, f: readonly T[], series: readonly T[]): T[] {
  const degree = f.length - 1;
  const head = univariate.normalize(field, series.slice(0, degree).reverse());
  return univariate.multiply(field, f, head).slice(degree);
}

/**
 * Turns each numerator of the sum of m v(θ)/(T - θ) over the roots θ, with their multiplicities m,
 * into that of the sum without them. Nothing is inverted modulo the largest factor.
 */
function withoutMultiplicities<T>(
  field: Field<T>,
  { polynomial, numerators, multiplicities }: UnivariateRepresentation<T>,
): T[][] {
  const [largest, ...others] = multiplicities.toSorted((a, b) => b.factor.length - a.factor.length);
  const weight = (multiplicity: number): T => field.inverse(field.fromInteger(multiplicity));
  let results = numerators.map((g) => univariate.scale(field, g, weight(largest.multiplicity)));
  for (const { factor, multiplicity } of others) {
    const cofactor = univariate.divideExactly(field, polynomial, factor);
    const inverse = univariate.scale(
      field,
      univariate.inverseModulo(field, cofactor, factor),
      field.subtract(weight(multiplicity), weight(largest.multiplicity)),
    );
    results = results.map((result, i) => {
      const local = univariate.remainder(field, numerators[i], factor);
      const part = univariate.remainder(field, univariate.multiply(field, local, inverse), factor);
      return univariate.add(field, result, univariate.multiply(field, part, cofactor));
    });
  }
  return results;
}

/**
 * The representation in a given form t, or `undefined` if t takes one value at two solutions.
 * Requires a nonzero algebra for which {@link tracesSuffice}.
 *
 * Rouillier's formulas give it from the traces of t^k and x_i t^k. Separation is proved: either the
 * characteristic polynomial of t is squarefree, or each g_1(t) x_i - g_i(t) lies in the kernel of
 * the trace form, so it vanishes at every solution and x_i is a function of t.
 *
 * Cost: D products of a vector with the matrix of t, and no elimination.
 */
export function representationByTraces<T>(
  maps: MultiplicationMaps<T>,
  linearForm: readonly T[],
): UnivariateRepresentation<T> | undefined {
  const { field, dimension } = maps;
  requireRoomFor(dimension, dimension);
  const operator = maps.byLinearForm(linearForm);
  // The k-th functional sends a to the trace of t^k a.
  const functionals = [maps.traceFunctional()];
  for (let k = 0; k < dimension; k++) functionals.push(operator.applyTransposed(functionals[k]));
  const sums = functionals.map((functional) => functional[0]);
  const { factors } = univariate.squarefreeDecomposition(field, fromPowerSums(field, sums));
  const polynomial = univariate.product(
    field,
    factors.map(({ factor }) => factor),
  );
  const degree = polynomial.length - 1;
  const lower = functionals.slice(0, degree);
  const numerators = maps.variableVectors().map((x) => {
    checkDeadline();
    const traces = lower.map((functional) => dot(field, functional, x));
    return numeratorOfSeries(field, polynomial, traces);
  });
  const weighted = { linearForm, polynomial, numerators, multiplicities: factors };
  if (degree === dimension) return weighted;

  const combinations = operatorWithColumns(field, lower, dimension);
  const functionalOf = (g: readonly T[]): T[] =>
    combinations.apply(lower.map((_, k) => g[k] ?? field.zero));
  const denominator = functionalOf(numeratorOfSeries(field, polynomial, sums));
  const separates = numerators.every((g, i) => {
    const product = maps.byVariable(i).applyTransposed(denominator);
    return functionalOf(g).every((entry, j) => field.equals(entry, product[j]));
  });
  if (!separates) return undefined;
  return { ...weighted, numerators: withoutMultiplicities(field, weighted) };
}
