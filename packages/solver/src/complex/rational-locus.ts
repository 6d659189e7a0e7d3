import { quotientAlgebra, univariateRepresentation } from "@nullstelle/algebras";
import { liftRepresentation, type IntegerRepresentation } from "@nullstelle/algebras/internal";
import { currentRun, invariant, reportProgress, type Computation } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { basisComputation } from "@nullstelle/groebner/internal";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { bezoutNumber, hasCheapBasis, TINY_BEZOUT_NUMBER, withCertify } from "../certainty.js";
import { locusOfBasis, type Locus } from "../locus.js";
import { solveByMethod } from "../methods/index.js";
import type { SolveMethod } from "../options.js";
import { hasExactlyBezoutNumber } from "../proof/bezout.js";
import { pointsSatisfy } from "../proof/substitution.js";
import { integerRepresentation } from "./representation.js";

export type RationalLocus = Locus<{ readonly representation: IntegerRepresentation }>;

type Equations = readonly Polynomial<Rational>[];

/** Goes on from a basis by exact arithmetic. */
function represent(locus: Locus<{ basis: GroebnerBasis<Rational> }>): RationalLocus {
  if (locus.kind !== "finite") return locus;
  const { kind, certainty, degree, basis } = locus;
  const representation = univariateRepresentation(quotientAlgebra(basis));
  invariant(representation, "a linear form over QQ separates the solutions");
  return { kind, certainty, degree, representation: integerRepresentation(representation) };
}

function hasSimplePoints(locus: RationalLocus): boolean {
  return locus.kind === "finite" && locus.degree === locus.representation.polynomial.length - 1;
}

/**
 * Proves the candidate or replaces it. Distinct true solutions that are as many as a proved upper
 * bound on the degree are all the solutions, and simple. Otherwise the candidate is dropped.
 */
function* prove(
  ring: PolynomialRing<Rational>,
  equations: Equations,
  candidate: RationalLocus,
): Computation<RationalLocus> {
  reportProgress("Proving the answer");
  const verified =
    candidate.kind === "finite" &&
    hasSimplePoints(candidate) &&
    pointsSatisfy(candidate.representation, equations);
  if (verified && hasExactlyBezoutNumber(ring, equations, candidate.degree)) {
    return { ...candidate, certainty: "proved" };
  }
  const locus = locusOfBasis(yield* basisComputation(ring, equations));
  if (verified && locus.kind === "finite" && locus.degree === candidate.degree) {
    return { ...candidate, certainty: locus.certainty };
  }
  return represent(locus);
}

function locusByMethod(
  method: Exclude<SolveMethod, "rur">,
  ring: PolynomialRing<Rational>,
  equations: Equations,
): RationalLocus {
  const outcome = solveByMethod(method, ring, equations);
  const { certainty } = outcome;
  if (outcome.kind === "none") return outcome;
  if (outcome.kind === "infinite") {
    const leadingMonomials = outcome.basis.polynomials.map((f) => f.leadingMonomial);
    return { kind: "infinite", certainty, leadingMonomials };
  }
  invariant(outcome.kind === "representation", "a method over QQ gives a representation");
  const representation = integerRepresentation(outcome.representation);
  return { kind: "finite", certainty, degree: outcome.degree, representation };
}

/**
 * The complex zeros of polynomials in a degrevlex ring over QQ. It is proved under `certify`,
 * except that a proof which is `unasked` for is left out where it would be slow.
 */
export function* rationalLocus(
  ring: PolynomialRing<Rational>,
  given: Equations,
  method: SolveMethod = "rur",
  unasked = false,
): Computation<RationalLocus> {
  const equations = given.filter((f) => !f.isZero());
  if (equations.some((f) => f.isConstant())) return { kind: "none", certainty: "proved" };
  if (equations.length === 0)
    return { kind: "infinite", certainty: "proved", leadingMonomials: [] };
  if (method !== "rur") return locusByMethod(method, ring, equations);
  const { certify } = currentRun();
  const system = { ring, equations };
  if (certify && bezoutNumber(system) <= TINY_BEZOUT_NUMBER && hasCheapBasis(system)) {
    return represent(locusOfBasis(yield* basisComputation(ring, equations)));
  }
  const lifted = yield* withCertify(false, liftRepresentation(ring, equations));
  const candidate = { ...lifted, certainty: "probabilistic" } as const;
  if (unasked && !hasSimplePoints(candidate) && !hasCheapBasis(system)) return candidate;
  return certify ? yield* prove(ring, equations, candidate) : candidate;
}
