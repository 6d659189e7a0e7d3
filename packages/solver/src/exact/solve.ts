import {
  quotientAlgebra,
  solutionCount,
  solutionOrbits,
  univariateRepresentation,
  type Orbit,
  type UnivariateRepresentation,
} from "@nullstelle/algebras";
import {
  canonicalOrbits,
  orbitsOfRepresentation,
  representationModuloPrime,
} from "@nullstelle/algebras/internal";
import type { Certainty } from "@nullstelle/core";
import { reportProgress, type Computation } from "@nullstelle/core/internal";
import { wordPrimeOf } from "@nullstelle/fields/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { basisComputation } from "@nullstelle/groebner/internal";
import { degrevlex } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { weaker } from "../certainty.js";
import { excludedPolynomials, withoutZerosOf } from "../conditions.js";
import { invalid } from "../input.js";
import { infiniteSolutions, locusOfBasis, noSolutions, resultBase, type Locus } from "../locus.js";
import { solveByMethod } from "../methods/index.js";
import type { EquationSystem, SolveMethod, SolveOptions } from "../options.js";
import { parametrizationOf } from "../parametrization.js";
import type { SolveResult } from "../results.js";
import { isAlgebraic } from "./fields.js";
import { listOrbits } from "./solutions.js";

interface Equations<T> {
  readonly ring: PolynomialRing<T>;
  readonly equations: readonly Polynomial<T>[];
  readonly certainty: Certainty;
}

/** Degrevlex equations for what the system's conditions do not exclude. */
function* equationsOf<T>(system: EquationSystem<T>): Computation<Equations<T>> {
  const ring = system.ring.withOrdering(degrevlex);
  const equations = system.equations.map((f) => ring.convert(f));
  const excluded = excludedPolynomials(system.conditions ?? []);
  if (excluded.length === 0) return { ring, equations, certainty: "proved" };
  return { ring, ...(yield* withoutZerosOf(ring, equations, excluded)) };
}

/** The degrevlex basis of the system without its excluded zeros. */
export function* systemBasis<T>(system: EquationSystem<T>): Computation<GroebnerBasis<T>> {
  const { ring, equations } = yield* equationsOf(system);
  return yield* basisComputation(ring, equations);
}

function wordRepresentation<T>(basis: GroebnerBasis<T>): UnivariateRepresentation<T> | undefined {
  if (wordPrimeOf(basis.ring.field) === undefined) return undefined;
  const representation = representationModuloPrime(basis as unknown as GroebnerBasis<number>);
  return representation as UnivariateRepresentation<T> | undefined;
}

interface Points<T> {
  readonly orbits: readonly Orbit<T>[];
  readonly representation?: UnivariateRepresentation<T>;
}

function pointsOf<T>(
  ring: PolynomialRing<T>,
  representation: UnivariateRepresentation<T>,
): Points<T> {
  reportProgress("Factoring");
  const orbits = canonicalOrbits(ring.field, orbitsOfRepresentation(ring.field, representation));
  return { orbits, representation };
}

function* orbitLocus<T>(
  { ring, equations }: Equations<T>,
  method: SolveMethod,
): Computation<Locus<Points<T> & { basis?: GroebnerBasis<T> }>> {
  if (method === "rur") {
    const locus = locusOfBasis(yield* basisComputation(ring, equations));
    if (locus.kind !== "finite") return locus;
    const representation = wordRepresentation(locus.basis);
    if (representation) return { ...locus, ...pointsOf(ring, representation) };
    return { ...locus, orbits: solutionOrbits(quotientAlgebra(locus.basis)) };
  }
  const outcome = solveByMethod(method, ring, equations);
  if (outcome.kind === "none") return outcome;
  if (outcome.kind === "orbits") return { ...outcome, kind: "finite" };
  if (outcome.kind === "representation") {
    return { ...outcome, ...pointsOf(ring, outcome.representation), kind: "finite" };
  }
  const leadingMonomials = outcome.basis.polynomials.map((f) => f.leadingMonomial);
  return { kind: "infinite", certainty: outcome.certainty, leadingMonomials };
}

function refuseOrder<T>({ ring, conditions = [] }: EquationSystem<T>, real = false): void {
  const inequality = conditions.find(({ relation }) => relation !== "!=");
  if (!real && !inequality) return;
  const request = inequality
    ? `The inequality ${inequality.polynomial.toString()} ${inequality.relation} 0`
    : "Asking for real solutions";
  throw invalid(`${request} needs the field QQ: ${ring.field.name} is not ordered.`);
}

/** Solves over any field but QQ: points and orbits, or with parameters counts and a basis. */
export function* solveExactly<T>(
  system: EquationSystem<T>,
  { method = "rur", parametrization, real }: SolveOptions,
): Computation<SolveResult<T>> {
  refuseOrder(system, real);
  const given = yield* equationsOf(system);
  const { ring, equations } = given;
  const listed = isAlgebraic(ring.field);
  if (!listed && method !== "rur") {
    throw invalid(
      `The method ${method} needs a finite field or a number field, not ${ring.field.name}.`,
    );
  }
  const locus = listed
    ? yield* orbitLocus(given, method)
    : locusOfBasis(yield* basisComputation(ring, equations));
  const certainty = weaker(given.certainty, locus.certainty);
  if (locus.kind === "none") return noSolutions(system, certainty);
  if (locus.kind === "infinite") {
    return infiniteSolutions(system, ring.variables, { ...locus, certainty });
  }

  const representation =
    parametrization &&
    (("representation" in locus && locus.representation) ||
      univariateRepresentation(
        quotientAlgebra(locus.basis ?? (yield* basisComputation(ring, equations))),
      ));
  const finite = {
    kind: "finite",
    ...resultBase(system, certainty),
    dimension: 0,
    degree: locus.degree,
    ...(representation && { parametrization: parametrizationOf(system.ring, representation) }),
  } as const;
  if ("orbits" in locus) {
    const count = locus.orbits.reduce((sum, { modulus }) => sum + modulus.length - 1, 0);
    return { ...finite, domain: "exact", count, ...listOrbits(system.ring, locus.orbits) };
  }
  const count = solutionCount(quotientAlgebra(locus.basis));
  return { ...finite, domain: "generic", count, basis: locus.basis.polynomials };
}
