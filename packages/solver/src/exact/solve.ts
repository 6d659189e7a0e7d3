import {
  solutionCount,
  solutionOrbits,
  univariateRepresentation,
  type Orbit,
} from "@nullstelle/algebras";
import {
  algebraOf,
  canonicalOrbits,
  orbitsOfRepresentation,
  wordRepresentation,
} from "@nullstelle/algebras/internal";
import type { Certainty } from "@nullstelle/core";
import { jointCertainty, type Computation } from "@nullstelle/core/internal";
import type { PolynomialSystem } from "@nullstelle/formats";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { basisComputation } from "@nullstelle/groebner/internal";
import { degrevlex } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { excludedPolynomials, withoutZerosOf } from "../conditions.js";
import { invalid } from "../input.js";
import { infiniteSolutions, locusOfBasis, noSolutions, resultBase, type Locus } from "../locus.js";
import { solveByMethod } from "../methods/index.js";
import type { SolveMethod, SolveOptions } from "../options.js";
import { parametrizationOf } from "../parametrization.js";
import type { Parametrization, SolveResult } from "../results.js";
import { isAlgebraic } from "./fields.js";
import { listOrbits } from "./solutions.js";

interface Equations<T> {
  readonly ring: PolynomialRing<T>;
  readonly equations: readonly Polynomial<T>[];
  readonly certainty: Certainty;
}

/** Degrevlex equations for what the system's conditions do not exclude. */
function* equationsOf<T>(system: PolynomialSystem<T>): Computation<Equations<T>> {
  const ring = system.ring.withOrdering(degrevlex);
  const equations = system.equations.map((f) => ring.convert(f));
  const excluded = excludedPolynomials(system.conditions ?? []);
  if (excluded.length === 0) return { ring, equations, certainty: "proved" };
  return { ring, ...(yield* withoutZerosOf(ring, equations, excluded)) };
}

/** The parametrization of a zero-dimensional basis, unless no form over the field separates. */
function parametrize<T>(
  ring: PolynomialRing<T>,
  basis: GroebnerBasis<T>,
): Parametrization<T> | undefined {
  const algebra = algebraOf(basis);
  const representation = wordRepresentation(algebra) ?? univariateRepresentation(algebra);
  return representation && parametrizationOf(ring, representation);
}

/** The parametrization, over its own field, of a system with finitely many solutions. */
export function* systemParametrization<T>(
  system: PolynomialSystem<T>,
): Computation<{ parametrization?: Parametrization<T>; certainty: Certainty }> {
  const { ring, equations, certainty } = yield* equationsOf(system);
  const basis = yield* basisComputation(ring, equations);
  return {
    parametrization: parametrize(system.ring, basis),
    certainty: jointCertainty([{ certainty }, basis]),
  };
}

/** What a method has found: the orbits, or the basis from which they follow. */
type Found<T> = Locus<{ basis: GroebnerBasis<T> } | { orbits: readonly Orbit<T>[] }>;

function* locusOf<T>(
  { ring, equations }: Equations<T>,
  method: SolveMethod,
): Computation<Found<T>> {
  if (method === "rur") return locusOfBasis(yield* basisComputation(ring, equations));
  const { field } = ring;
  if (!isAlgebraic(field)) {
    throw invalid(
      `The method ${method} needs a finite field or a number field, not ${field.name}.`,
    );
  }
  const outcome = solveByMethod(method, ring, equations);
  if (outcome.kind === "none") return outcome;
  if (outcome.kind === "infinite") return locusOfBasis(outcome.basis);
  const orbits =
    outcome.kind === "orbits"
      ? outcome.orbits
      : canonicalOrbits(field, orbitsOfRepresentation(field, outcome.representation));
  return { kind: "finite", certainty: outcome.certainty, degree: outcome.degree, orbits };
}

function refuseOrder<T>({ ring, conditions = [] }: PolynomialSystem<T>, real = false): void {
  const inequality = conditions.find(({ relation }) => relation !== "!=");
  if (!real && !inequality) return;
  const request = inequality
    ? `The inequality ${inequality.polynomial.toString()} ${inequality.relation} 0`
    : "Asking for real solutions";
  throw invalid(`${request} needs the field QQ: ${ring.field.name} is not ordered.`);
}

/** Solves over any field but QQ: points and orbits, or with parameters counts and a basis. */
export function* solveExactly<T>(
  system: PolynomialSystem<T>,
  { method = "rur", parametrization, real }: SolveOptions,
): Computation<SolveResult<T>> {
  refuseOrder(system, real);
  const given = yield* equationsOf(system);
  const locus = yield* locusOf(given, method);
  const certainty = jointCertainty([given, locus]);
  if (locus.kind === "none") return noSolutions(system, certainty);
  if (locus.kind === "infinite") {
    return infiniteSolutions(system, system.ring.variables, { ...locus, certainty });
  }

  let added: { parametrization?: Parametrization<T>; certainty: Certainty } = { certainty };
  if (parametrization) {
    added =
      "basis" in locus
        ? { parametrization: parametrize(system.ring, locus.basis), certainty }
        : yield* systemParametrization(system);
  }
  const finite = {
    kind: "finite",
    ...resultBase(system, jointCertainty([{ certainty }, added])),
    dimension: 0,
    degree: locus.degree,
    ...(added.parametrization && { parametrization: added.parametrization }),
  } as const;
  if ("basis" in locus && !isAlgebraic(system.ring.field)) {
    const { basis } = locus;
    return { ...finite, domain: "generic", count: solutionCount(basis), basis: basis.polynomials };
  }
  const orbits = "basis" in locus ? solutionOrbits(locus.basis) : locus.orbits;
  const count = orbits.reduce((sum, { modulus }) => sum + modulus.length - 1, 0);
  return { ...finite, domain: "exact", count, ...listOrbits(system.ring, orbits) };
}
