import { NullstelleError } from "@nullstelle/core";
import { sameField, type Field } from "@nullstelle/fields";
import { solveLinear } from "@nullstelle/linalg";
import { dot, fromRows } from "@nullstelle/linalg/internal";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { ringOf } from "@nullstelle/polynomials/internal";
import { kernelIdeal, type Relations } from "../quotient/relations.js";
import { factorialOf, type OperatorOptions } from "./dual-space.js";
import { requirePoint } from "./points.js";

/** The linear conditions (D f)(point), one for each of the `operators` D. */
export interface DifferentialConditions<T> {
  readonly point: readonly T[];
  /** Polynomials of `operatorRing(ring)`. Their span must hold their derivatives. */
  readonly operators: readonly Polynomial<T>[];
}

/** A point, which stands for the value there, or a point with differential conditions. */
export type PointCondition<T> = readonly T[] | DifferentialConditions<T>;

/** The values of the conditions at one point on 1, and how multiplying by a variable moves them. */
interface Block<T> {
  readonly start: readonly T[];
  step(values: readonly T[], variable: number): T[];
}

function toDividedPowers<T>(operator: Polynomial<T>): Polynomial<T> {
  const { ring } = operator;
  return ring.fromTerms(
    operator.terms().map(({ coefficient, monomial }) => ({
      coefficient: ring.field.multiply(coefficient, factorialOf(ring.field, monomial)),
      monomial,
    })),
  );
}

/** In divided powers, Leibniz's rule reads D(x f) = x D(f) + E(f), where E lowers each power of dx. */
function lowered<T>(operator: Polynomial<T>, variable: number): Polynomial<T> {
  return operator.ring.fromTerms(
    operator
      .terms()
      .filter(({ monomial }) => monomial[variable] > 0)
      .map(({ coefficient, monomial }) => ({
        coefficient,
        monomial: monomial.with(variable, monomial[variable] - 1),
      })),
  );
}

/** Returns the function that writes a polynomial as a combination of `operators`, if it is one. */
function combinationsOf<T>(
  field: Field<T>,
  operators: readonly Polynomial<T>[],
): (target: Polynomial<T>) => T[] | undefined {
  const support = new Map(operators.flatMap((f) => f.monomials).map((m) => [m.join(), m]));
  const monomials = [...support.values()];
  const rows = monomials.map((monomial) => operators.map((f) => f.coefficient(monomial)));
  const system = fromRows(field, rows, operators.length);
  return (target) => {
    if (target.monomials.some((monomial) => !support.has(monomial.join()))) return undefined;
    const coefficients = monomials.map((monomial) => target.coefficient(monomial));
    return solveLinear(system, coefficients);
  };
}

function differentialBlock<T>(
  ring: PolynomialRing<T>,
  { point, operators: given }: DifferentialConditions<T>,
  name: string,
  { dividedPowers = false }: OperatorOptions,
): Block<T> {
  const { field, variables } = ring;
  requirePoint(ring, point, name);
  const fits = (other: PolynomialRing<T>): boolean =>
    sameField(other.field, field) && other.variables.length === variables.length;
  if (!Array.isArray(given) || !given.every((operator) => fits(ringOf(operator)))) {
    throw new NullstelleError(
      "mismatch",
      `${name} needs a list of operators, as polynomials of operatorRing(ring).`,
    );
  }
  const operators: readonly Polynomial<T>[] = dividedPowers ? given : given.map(toDividedPowers);
  const express = combinationsOf(field, operators);
  const lowerings = variables.map((variable, i) =>
    operators.map((operator, j) => {
      const combination = express(lowered(operator, i));
      if (combination !== undefined) return combination;
      throw new NullstelleError(
        "invalid-argument",
        `${name} has conditions that define no ideal: the derivative of ${given[j]} in the direction of ${variable} is not in their span.`,
      );
    }),
  );
  const origin = variables.map(() => 0);
  return {
    start: operators.map((operator) => operator.coefficient(origin)),
    step: (values, i) =>
      values.map((value, j) =>
        field.add(field.multiply(point[i], value), dot(field, lowerings[i][j], values)),
      ),
  };
}

/**
 * The Buchberger-Möller algorithm: the reduced basis of the common kernel of the conditions, its
 * standard monomials, and the values of the conditions on each of those.
 */
export function kernelOfConditions<T>(
  ring: PolynomialRing<T>,
  conditions: readonly PointCondition<T>[],
  options: OperatorOptions,
): Relations<T> & { conditionCount: number } {
  const { field } = ring;
  if (!Array.isArray(conditions)) {
    throw new NullstelleError("invalid-argument", "The points must be given as a list.");
  }
  const blocks = conditions.map((condition: PointCondition<T>, k): Block<T> => {
    const name = `Point ${k + 1}`;
    if (typeof condition === "object" && condition !== null && "point" in condition) {
      return differentialBlock(ring, condition, name, options);
    }
    requirePoint(ring, condition, name);
    return { start: [field.one], step: ([value], i) => [field.multiply(value, condition[i])] };
  });
  const start = blocks.flatMap((block) => block.start);
  const kernel = kernelIdeal(ring, start, (values, variable) => {
    let end = 0;
    return blocks.flatMap((block) =>
      block.step(values.slice(end, (end += block.start.length)), variable),
    );
  });
  return { ...kernel, conditionCount: start.length };
}
