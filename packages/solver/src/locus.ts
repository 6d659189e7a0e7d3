import type { Certainty } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import type { PolynomialSystem } from "@nullstelle/formats";
import type { GroebnerBasis } from "@nullstelle/groebner";
import type { Monomial } from "@nullstelle/orderings";
import { monomialIdeal } from "@nullstelle/polynomials";
import type { InfiniteSolutions, NoSolutions, ResultBase } from "./results.js";

/** The zeros of some equations, where they are not finitely many points. */
export type EmptyOrInfinite =
  | { readonly kind: "none"; readonly certainty: Certainty }
  | {
      readonly kind: "infinite";
      readonly certainty: Certainty;
      readonly leadingMonomials: readonly Monomial[];
    };

/** The zeros of some equations, where `Points` is the way in which finitely many are held. */
export type Locus<Points> =
  | EmptyOrInfinite
  | ({ readonly kind: "finite"; readonly certainty: Certainty; readonly degree: number } & Points);

/** What a basis says about the zeros. Refuses more of them than the limit. */
export function locusOfBasis<T>(basis: GroebnerBasis<T>): Locus<{ basis: GroebnerBasis<T> }> {
  const { certainty, ring, polynomials } = basis;
  const leadingMonomials = polynomials.map((f) => f.leadingMonomial);
  const leading = monomialIdeal(ring.variables.length, leadingMonomials);
  const dimension = leading.dimension();
  if (dimension < 0) return { kind: "none", certainty };
  if (dimension > 0) return { kind: "infinite", certainty, leadingMonomials };
  const degree = leading.degree();
  enforceLimit("solutions", degree, "The number of solutions");
  return { kind: "finite", certainty, degree: Number(degree), basis };
}

export function resultBase<T>(system: PolynomialSystem<T>, certainty: Certainty): ResultBase<T> {
  return { system, field: system.ring.field.name, variables: system.ring.variables, certainty };
}

export function noSolutions<T>(system: PolynomialSystem<T>, certainty: Certainty): NoSolutions<T> {
  return { kind: "none", ...resultBase(system, certainty), dimension: -1, degree: 0, count: 0 };
}

/** `variables` names the exponents of the leading monomials. */
export function infiniteSolutions<T>(
  system: PolynomialSystem<T>,
  variables: readonly string[],
  { leadingMonomials, certainty }: EmptyOrInfinite & { kind: "infinite" },
): InfiniteSolutions<T> {
  const free = monomialIdeal(variables.length, leadingMonomials).independentVariables();
  const undecided = (system.conditions ?? []).filter(
    ({ polynomial, relation }) => relation !== "!=" && !polynomial.isConstant(),
  );
  return {
    kind: "infinite",
    ...resultBase(system, certainty),
    dimension: free.length,
    independent: free.map((index) => variables[index]),
    undecided,
  };
}
