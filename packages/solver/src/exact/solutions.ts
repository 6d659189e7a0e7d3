import type { Orbit } from "@nullstelle/algebras";
import { checkDeadline } from "@nullstelle/core/internal";
import { comparePolynomials } from "@nullstelle/factor/internal";
import { univariate, type Field } from "@nullstelle/fields";
import { uncheckedExtensionField } from "@nullstelle/fields/internal";
import type { PolynomialRing } from "@nullstelle/polynomials";
import { evaluateIn, fromDense } from "@nullstelle/polynomials/internal";
import { polynomialOf } from "../input.js";
import { parameterRing } from "../parametrization.js";
import type { ExactSolution, ExactValue, SolutionOrbit } from "../results.js";

function exactValue<T>(field: Field<T>, exact: T): ExactValue<T> {
  return { exact, toString: () => field.format(exact) };
}

export function exactSolution<T>(
  ring: PolynomialRing<T>,
  point: readonly T[],
  multiplicity: number,
): ExactSolution<T> {
  return {
    multiplicity,
    coordinates: point.map((value) => exactValue(ring.field, value)),
    evaluate: (f) => exactValue(ring.field, polynomialOf(ring, f).evaluate(point)),
  };
}

function orbitOf<T>(
  ring: PolynomialRing<T>,
  line: PolynomialRing<T>,
  orbit: Orbit<T>,
): SolutionOrbit<T> {
  const { modulus, coordinates, multiplicity } = orbit;
  return {
    size: univariate.degree(ring.field, modulus),
    multiplicity,
    modulus: fromDense(line, modulus),
    coordinates: coordinates.map((coordinate) => fromDense(line, coordinate)),
    evaluate(f) {
      const residues = uncheckedExtensionField(ring.field, modulus, line.variables[0]);
      const embed = (c: T): readonly T[] => residues.embed(c);
      return fromDense(line, evaluateIn(residues, polynomialOf(ring, f), coordinates, embed));
    },
  };
}

/** The points of the field in increasing order, and the other orbits by size. */
export function listOrbits<T>(
  ring: PolynomialRing<T>,
  orbits: readonly Orbit<T>[],
): { solutions: ExactSolution<T>[]; orbits: SolutionOrbit<T>[] } {
  const { field } = ring;
  const points = orbits
    .filter(({ modulus }) => modulus.length === 2)
    .map((orbit) => ({ ...orbit, point: orbit.coordinates.map((x) => x.at(0) ?? field.zero) }))
    .sort((a, b) => comparePolynomials(field, a.point.toReversed(), b.point.toReversed()));
  const others = orbits
    .filter(({ modulus }) => modulus.length > 2)
    .sort((a, b) => {
      checkDeadline();
      return a.coordinates.reduce(
        (order, f, k) => order || comparePolynomials(field, f, b.coordinates[k]),
        comparePolynomials(field, a.modulus, b.modulus),
      );
    });
  const line = parameterRing(field);
  return {
    solutions: points.map(({ point, multiplicity }) => exactSolution(ring, point, multiplicity)),
    orbits: others.map((orbit) => orbitOf(ring, line, orbit)),
  };
}
