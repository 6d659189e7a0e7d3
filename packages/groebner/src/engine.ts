import { currentRun, type Computation } from "@nullstelle/core/internal";
import type { ExtensionField, Rational } from "@nullstelle/fields";
import { isRationals, wordPrimeOf } from "@nullstelle/fields/internal";
import type { Monomial } from "@nullstelle/orderings";
import { monomialDegree } from "@nullstelle/polynomials/internal";
import { termSpaceOf, type Ambient } from "./ambient.js";
import { buchberger } from "./buchberger/buchberger.js";
import { PROOF_BUDGET, withinBudget } from "./buchberger/work.js";
import {
  ambientOverBase,
  collectPowers,
  generatorsOverBase,
  isTowerOverFastField,
} from "./extension.js";
import { basisModuloPrime, liftBasis } from "./modular/index.js";
import { provedBasis } from "./proof.js";
import {
  filterByLeadingTerm,
  type Found,
  type OrderedBasis,
  type TermFilter,
} from "./term-basis.js";
import type { TermList, TermSpace } from "./term-list.js";

/**
 * Enough for trivial inputs. F4 proves small ones by itself, so over its fields the attempt only
 * saves setting it up; and what looks large is rarely finished by a longer one.
 */
const GLANCE_BUDGET = 10_000;

/** Whether five or more generators have over two terms, and their Bézout number passes 256. */
function looksLarge(generators: readonly TermList<unknown>[]): boolean {
  const degrees = generators
    .filter(({ monomials }) => monomials.length > 2)
    .map(({ monomials }) =>
      monomials.reduce((most, monomial) => Math.max(most, monomialDegree(monomial)), 1),
    );
  const variableCount = generators[0]?.monomials[0]?.length ?? 0;
  return (
    degrees.length > 4 &&
    degrees
      .sort((a, b) => a - b)
      .slice(0, variableCount)
      .reduce((a, b) => a * b, 1) > 256
  );
}

/** The basis of a small input, found exactly; undefined if the input is not small. */
export function smallBasis<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
): OrderedBasis<T> | undefined {
  const hopeful = wordPrimeOf(ambient.field) === undefined && !looksLarge(generators);
  const budget = hopeful ? PROOF_BUDGET : GLANCE_BUDGET;
  const elements = withinBudget(budget, (work) => buchberger(ambient, generators, work));
  return elements && { ambient, elements, certainty: "proved" };
}

function* basisOverRationals(
  ambient: Ambient<Rational>,
  space: TermSpace,
  generators: readonly TermList<Rational>[],
  keep?: TermFilter,
): Computation<Found<Rational>> {
  if (currentRun().certify) {
    const basis = yield* provedBasis(ambient, generators);
    return { elements: filterByLeadingTerm(basis, keep), certainty: "proved" };
  }
  return { elements: yield* liftBasis(space, generators, { keep }), certainty: "probabilistic" };
}

/** Undefined if a leading coefficient has no inverse, which shows that the modulus is reducible. */
function* basisOverExtension<T>(
  field: ExtensionField<T>,
  ambient: Ambient<readonly T[]>,
  space: TermSpace,
  generators: readonly TermList<readonly T[]>[],
  keep: TermFilter = () => true,
): Computation<Found<readonly T[]> | undefined> {
  const exponentIn = (monomial: Monomial): number => monomial[ambient.variableCount];
  const { elements, certainty } = yield* directBasis(
    ambientOverBase(field, ambient, space.weightRows),
    generatorsOverBase(field, ambient, generators),
    (monomial, position) =>
      exponentIn(monomial) === 0
        ? keep(monomial.slice(0, -1), position)
        : exponentIn(monomial) < field.degree,
  );
  if (elements.some((list) => exponentIn(list.monomials[0]) > 0)) return undefined;
  return { elements: elements.map((list) => collectPowers(field, list)), certainty };
}

/**
 * Runs the engine that suits the field, in the ordering as it is given: F4 modulo a prime below
 * 2^31, F4 modulo many over the rationals, the same over their algebraic extensions, and
 * otherwise Buchberger's algorithm.
 */
export function* directBasis<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
  keep?: TermFilter,
): Computation<OrderedBasis<T>> {
  const space = termSpaceOf(ambient);
  const prime = wordPrimeOf(ambient.field);
  if (space && prime !== undefined) {
    const { basis, certainty } = basisModuloPrime(
      space,
      prime,
      generators as readonly TermList<number>[],
    );
    return { ambient, elements: filterByLeadingTerm(basis as TermList<T>[], keep), certainty };
  }
  if (space && isRationals(ambient.field)) {
    const rational = generators as readonly TermList<Rational>[];
    const found = yield* basisOverRationals(ambient as Ambient<Rational>, space, rational, keep);
    return { ambient, ...(found as Found<T>) };
  }
  if (space && isTowerOverFastField(ambient.field)) {
    const found = yield* basisOverExtension(
      ambient.field,
      ambient as Ambient<unknown> as Ambient<readonly unknown[]>,
      space,
      generators as readonly TermList<readonly unknown[]>[],
      keep,
    );
    if (found) return { ambient, ...(found as Found<T>) };
  }
  const elements = filterByLeadingTerm(buchberger(ambient, generators), keep);
  return { ambient, elements, certainty: "proved" };
}
