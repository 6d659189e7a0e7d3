import {
  algebraOf,
  canonicalOrbits,
  orbitsOfRepresentation,
  representationOfOrbits,
} from "@nullstelle/algebras/internal";
import { invariant, jointCertainty } from "@nullstelle/core/internal";
import { ideal } from "@nullstelle/groebner";
import { degrevlex } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import type { SolveMethod } from "../options.js";
import { solveByEigenvalues } from "./eigenvalues.js";
import { solveByEigenvectors } from "./eigenvectors.js";
import { solveByLex } from "./lex.js";
import type { Description, MethodOutcome } from "./outcome.js";
import { solveByResultant } from "./resultant.js";

export type AlternativeMethod = Exclude<SolveMethod, "rur">;

function outcomeOf<T>(ring: PolynomialRing<T>, found: Description<T>): MethodOutcome<T> {
  const { field, variables } = ring;
  const { certainty } = found;
  if (field.size !== undefined) {
    const orbits =
      "orbits" in found ? found.orbits : orbitsOfRepresentation(field, found.representation);
    const degree = orbits.reduce((sum, o) => sum + (o.modulus.length - 1) * o.multiplicity, 0);
    return { kind: "orbits", degree, orbits: canonicalOrbits(field, orbits), certainty };
  }
  const representation =
    "orbits" in found
      ? representationOfOrbits(field, variables.length, found.orbits)
      : found.representation;
  invariant(representation !== undefined, "a form separates points over a number field");
  const { multiplicities } = representation;
  const degree = multiplicities.reduce((sum, m) => sum + (m.factor.length - 1) * m.multiplicity, 0);
  return { kind: "representation", degree, representation, certainty };
}

/** The solutions by one of the classical methods. Requires a finite field or a number field. */
export function solveByMethod<T>(
  method: AlternativeMethod,
  givenRing: PolynomialRing<T>,
  givenEquations: readonly Polynomial<T>[],
): MethodOutcome<T> {
  const ring = givenRing.withOrdering(degrevlex);
  const equations = givenEquations.map((f) => ring.convert(f));
  if (method === "resultant") {
    const found = solveByResultant(ring, equations);
    return found === undefined ? { kind: "none", certainty: "proved" } : outcomeOf(ring, found);
  }
  const basis = ideal(ring, equations).basis();
  const { certainty } = basis;
  if (basis.dimension < 0) return { kind: "none", certainty };
  if (basis.dimension > 0) return { kind: "infinite", basis, certainty };
  const solve = {
    eigenvalues: solveByEigenvalues,
    eigenvectors: solveByEigenvectors,
    lex: solveByLex,
  }[method];
  const found = solve(algebraOf(basis));
  return outcomeOf(ring, { ...found, certainty: jointCertainty([basis, found]) });
}
