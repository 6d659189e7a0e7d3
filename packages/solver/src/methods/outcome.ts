import type { Orbit, UnivariateRepresentation } from "@nullstelle/algebras";
import type { Certainty } from "@nullstelle/core";
import type { GroebnerBasis } from "@nullstelle/groebner";

/** Finitely many solutions, in whichever exact form a method arrives at. */
export type Description<T> =
  | { readonly representation: UnivariateRepresentation<T>; readonly certainty: Certainty }
  | { readonly orbits: readonly Orbit<T>[]; readonly certainty: Certainty };

/** What a method finds: orbits over a finite field, and a representation over any other. */
export type MethodOutcome<T> = { readonly certainty: Certainty } & (
  | { readonly kind: "none" }
  | { readonly kind: "infinite"; readonly basis: GroebnerBasis<T> }
  | {
      readonly kind: "representation";
      readonly degree: number;
      readonly representation: UnivariateRepresentation<T>;
    }
  | { readonly kind: "orbits"; readonly degree: number; readonly orbits: readonly Orbit<T>[] }
);
