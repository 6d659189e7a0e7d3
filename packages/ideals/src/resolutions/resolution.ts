import type { Certainty } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import type { Span } from "@nullstelle/groebner";
import { partsOf, type TermSpan } from "@nullstelle/groebner/internal";
import {
  freeModule,
  type FreeModule,
  type PolynomialRing,
  type Vector,
} from "@nullstelle/polynomials";
import { vectorFromTerms } from "@nullstelle/polynomials/internal";
import { basisForShape, requireGraded, shapeFor, type GradingOptions } from "../module-grading.js";
import { relationsOf, type PresentedModule } from "../modules/presented-module.js";
import { bettiNumbers } from "./betti-numbers.js";
import { tabulate, type BettiTable } from "./betti-table.js";
import { minimize } from "./minimization.js";
import { unpack } from "./packed.js";
import { schreyerComplex, type Complex } from "./schreyer.js";

/** An exact sequence 0 → F_length → ... → F_1 → F_0 → M → 0 of free modules. */
export interface FreeResolution<T> {
  /** F_0, F_1, ..., each with the default ordering. */
  readonly modules: readonly FreeModule<T>[];
  readonly ranks: readonly number[];
  readonly length: number;
  /** differentials[k] maps F_(k+1) to F_k: it lists the image of each unit vector. */
  readonly differentials: readonly (readonly Vector<T>[])[];
  readonly certainty: Certainty;
}

/** A graded resolution whose differentials have no constant entry. */
export interface MinimalResolution<T> extends FreeResolution<T> {
  /** degrees[k] has the degree of each unit vector of F_k. */
  readonly degrees: readonly (readonly number[])[];
  /** The positions of the generators of M to which the unit vectors of F_0 map. */
  readonly generators: readonly number[];
  readonly betti: BettiTable;
}

function resolutionOf<T>(ring: PolynomialRing<T>, complex: Complex<T>): FreeResolution<T> {
  const ranks = complex.degrees.map((degrees) => degrees.length);
  const modules = ranks.map((rank) => freeModule(ring, rank));
  const differentials = complex.maps.map((columns, step) =>
    columns.map((column) => {
      checkDeadline();
      return vectorFromTerms(modules[step], unpack(complex.context, column));
    }),
  );
  return { modules, ranks, length: ranks.length - 1, differentials, certainty: complex.certainty };
}

function termsOf<T>(subject: Span<T> | PresentedModule<T>): TermSpan<T> {
  return partsOf(relationsOf(subject)).terms;
}

/**
 * A free resolution of a presented module, or of the quotient by an ideal or submodule, by
 * Schreyer's algorithm. F_0 is the given free module. Its length is at most the number of
 * variables, or 1 if there is none. The input need not be homogeneous.
 */
export function freeResolution<T>(subject: Span<T> | PresentedModule<T>): FreeResolution<T> {
  const terms = termsOf(subject);
  return resolutionOf(subject.ring, schreyerComplex(basisForShape(terms, shapeFor(terms, {}))));
}

/** The minimal free resolution of the same, which must be graded. */
export function minimalResolution<T>(
  subject: Span<T> | PresentedModule<T>,
  options: GradingOptions = {},
): MinimalResolution<T> {
  const terms = termsOf(subject);
  const shape = shapeFor(terms, options);
  requireGraded(terms, shape, "A minimal resolution");
  const basis = basisForShape(terms, shape);
  const minimal = minimize(schreyerComplex(basis), shape.variableCount);
  const { degrees, generators, certainty } = minimal;
  const betti = tabulate(degrees, [], certainty);
  return { ...resolutionOf(subject.ring, minimal), degrees, generators, betti };
}

/**
 * The Betti table of {@link minimalResolution}. It needs only the ranks of the constant parts of
 * Schreyer's resolution, and so costs less.
 */
export function bettiTable<T>(
  subject: Span<T> | PresentedModule<T>,
  options: GradingOptions = {},
): BettiTable {
  const terms = termsOf(subject);
  const shape = shapeFor(terms, options);
  requireGraded(terms, shape, "A minimal resolution");
  return bettiNumbers(basisForShape(terms, shape));
}
