import { radical, type Orbit, type SingleVariableRepresentation } from "@nullstelle/algebras";
import {
  algebraOf,
  trialPolynomials,
  withRelations,
  type Algebra,
} from "@nullstelle/algebras/internal";
import { currentRun, jointCertainty, reportProgress } from "@nullstelle/core/internal";
import { factor } from "@nullstelle/factor";
import { univariate } from "@nullstelle/fields";
import { isRationals } from "@nullstelle/fields/internal";
import { groebnerBasis, type GroebnerBasis } from "@nullstelle/groebner";
import { lex } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial } from "@nullstelle/polynomials";
import { freshVariables, toDense } from "@nullstelle/polynomials/internal";
import type { Description } from "./outcome.js";

/** The lex basis of the ideal with a new smallest variable t and the equation t = element. */
function lexBasis<T>({ field, ring, basis }: Algebra<T>, element: Polynomial<T>): GroebnerBasis<T> {
  const [t] = freshVariables(ring, "t");
  const extended = polynomialRing(field, [...ring.variables, t], lex);
  const generators = basis.polynomials.map((f) => extended.convert(f));
  generators.push(extended.variable(t).subtract(extended.convert(element)));
  return groebnerBasis(generators, { certify: currentRun().certify || !isRationals(field) });
}

/** The polynomial in t alone, with which the basis starts. */
function eliminantOf<T>({ ring, polynomials }: GroebnerBasis<T>): T[] {
  return toDense(polynomials[0], ring.variables.length - 1);
}

/** Reads a basis of the shape m(t), x_n - h_n(t), ..., x_1 - h_1(t). */
function shapeOf<T>(basis: GroebnerBasis<T>): SingleVariableRepresentation<T> | undefined {
  const { ring } = basis;
  const t = ring.variables.length - 1;
  const others = basis.polynomials.slice(1).reverse();
  const isShape = others.every((f, i) =>
    ring.variable(i).leadingMonomial.every((e, k) => e === f.leadingMonomial[k]),
  );
  if (others.length !== t || !isShape) return undefined;
  const coordinates = others.map((f, i) => toDense(ring.variable(i).subtract(f), t));
  return { minimalPolynomial: eliminantOf(basis), coordinates };
}

/**
 * The lex method: a lex basis eliminates all variables but the last, whose values are substituted
 * back into the other elements. By the shape lemma those are linear in the other variables if the
 * ideal is radical and in normal position. Until they are, the system is split along the factors of
 * the eliminant, multiple solutions are made simple, and another element takes the last place.
 */
export function solveByLex<T>(algebra: Algebra<T>): Description<T> {
  const { field } = algebra;
  const orbits: Orbit<T>[] = [];
  const used: GroebnerBasis<T>[] = [];
  const pending = [algebra];

  function solvePart(part: Algebra<T>): void {
    let reduced: Algebra<T> | undefined;
    used.push(part.basis);
    for (const element of trialPolynomials(part)) {
      reportProgress("Lex bases");
      const basis = lexBasis(part, element);
      used.push(basis);
      const { factors } = factor(field, eliminantOf(basis));
      const shape = shapeOf(basis);
      if (shape !== undefined) {
        for (const { factor: modulus, multiplicity } of factors) {
          const coordinates = shape.coordinates.map((h) => univariate.remainder(field, h, modulus));
          orbits.push({ modulus, coordinates, multiplicity });
        }
        return;
      }
      if (factors.length > 1) {
        for (const { factor, multiplicity } of factors) {
          const power = univariate.power(field, factor, multiplicity);
          pending.push(withRelations(part, [part.substitute(power, element)]));
        }
        return;
      }
      reduced ??= algebraOf(radical(part));
      if (factors[0].factor.length - 1 < reduced.dimension) continue;
      const simple = lexBasis(reduced, element);
      used.push(reduced.basis, simple);
      const simpleShape = shapeOf(simple);
      if (simpleShape === undefined) continue;
      const { minimalPolynomial: modulus, coordinates } = simpleShape;
      orbits.push({ modulus, coordinates, multiplicity: part.dimension / reduced.dimension });
      return;
    }
  }

  for (let part = pending.pop(); part !== undefined; part = pending.pop()) solvePart(part);
  return { orbits, certainty: jointCertainty(used) };
}
