import type { RandomSource } from "@nullstelle/core";
import { reportProgress, seededRandom } from "@nullstelle/core/internal";
import {
  leadingTermsOf,
  type Engine,
  type IntegerSystem,
  type Stored,
} from "@nullstelle/groebner/internal";
import { degrevlex, type Monomial } from "@nullstelle/orderings";
import { monomialIdeal } from "@nullstelle/polynomials";
import { Projection } from "./projection.js";
import type { ModularRepresentation } from "./representation.js";
import { Staircase, variableForm, type Form } from "./staircase.js";

/**
 * A separating form, and how to multiply by it. In a large quotient it pays to make the form a
 * new last variable, most of whose products with basis monomials are basis monomials again.
 */
export interface Separation {
  readonly form: Form;
  readonly asVariable: boolean;
}

const SMALLEST_DIMENSION_FOR_A_VARIABLE = 200;
const LARGEST_COEFFICIENT = 2 ** 21;

export function degrevlexSpace(variableCount: number): IntegerSystem["space"] {
  return { variableCount, weightRows: degrevlex.weightRows?.(variableCount) ?? [] };
}

/** The system in which `separation` is computed. */
export function systemFor(system: IntegerSystem, { form, asVariable }: Separation): IntegerSystem {
  if (!asVariable) return system;
  const size = form.length + 1;
  const definition = {
    coefficients: [...form, -1].map(BigInt),
    monomials: Array.from({ length: size }, (_, variable) => variableForm(size, variable)),
  };
  const generators = system.generators.map(({ coefficients, monomials }) => ({
    coefficients,
    monomials: monomials.map((monomial) => [...monomial, 0]),
  }));
  return { space: degrevlexSpace(size), generators: [definition, ...generators] };
}

/** The staircase of a minimal basis, within the limit `solutions`; `undefined` unless it is finite and not empty. */
export function staircaseOf(engine: Engine, basis: readonly Stored[]): Staircase | undefined {
  const { variableCount } = engine.space;
  const { monomials } = leadingTermsOf(engine, basis);
  const isPower = (monomial: Monomial): boolean =>
    monomial.filter((exponent) => exponent > 0).length === 1;
  if (monomials.filter(isPower).length < variableCount) return undefined;
  return new Staircase(engine, basis, monomialIdeal(variableCount, monomials));
}

/** The projection along `separation`, on the staircase of {@link systemFor}. */
export function projectionFor(staircase: Staircase, { form, asVariable }: Separation): Projection {
  const t = asVariable ? variableForm(form.length + 1, form.length) : form;
  return new Projection(staircase, t, form.length);
}

/**
 * The variables to try, of which the last is usually the only one. The cost of a projection grows
 * with the number of basis monomials that the variable does not divide, and a sparse system such
 * as x^300 = y, y^7 = 2 may have far fewer for another variable.
 */
function promisingVariables({ monomials }: Staircase): number[] {
  const chains = monomials[0].map((_, variable) =>
    monomials.reduce((count, monomial) => count + (monomial[variable] === 0 ? 1 : 0), 0),
  );
  const last = chains.length - 1;
  const best = chains.reduce((fewest, count, k) => (count < chains[fewest] ? k : fewest), last);
  return 2 * chains[best] <= chains[last] ? [best, last] : [last];
}

/** Its coefficients are distinct, as symmetric systems need. */
function randomForm(variableCount: number, range: number, random: RandomSource): Form {
  const chosen = new Set<number>();
  while (chosen.size < variableCount)
    chosen.add((1 + random.below(range)) * (2 * random.below(2) - 1));
  return [...chosen];
}

/** Runs a system modulo the prime at hand, and lends out its minimal basis. */
export type BasisRunner = <R>(
  system: IntegerSystem,
  compute: (engine: Engine, basis: Stored[]) => R,
) => R;

/**
 * The first of `tries` candidates that separates the solutions of `system`, whose staircase is
 * given: promising variables, then forms from a range that grows with the number of points that the
 * last one merged. For a result that `isLifted` it starts small, as every bit of it adds a bit per
 * solution to the numbers.
 */
export function separate(
  system: IntegerSystem,
  staircase: Staircase,
  run: BasisRunner,
  { tries, isLifted }: { tries: number; isLifted: boolean },
): { separation: Separation; representation: ModularRepresentation } | undefined {
  const variables = promisingVariables(staircase);
  const { variableCount } = system.space;
  const random = seededRandom(0, "separating forms");
  let range = isLifted ? Math.max(2, variableCount) : LARGEST_COEFFICIENT;
  for (let tried = 0; tried < tries; tried++) {
    reportProgress("Separating form", tried);
    const isVariable = tried < variables.length;
    const separation = {
      form: isVariable
        ? variableForm(variableCount, variables[tried])
        : randomForm(variableCount, range, random),
      asVariable: !isVariable && staircase.monomials.length >= SMALLEST_DIMENSION_FOR_A_VARIABLE,
    };
    const project = (
      on: Staircase | undefined,
    ): { representation?: ModularRepresentation; shortfall: number } => {
      const projection = on && projectionFor(on, separation);
      return { representation: projection?.first(), shortfall: projection?.shortfall ?? 0 };
    };
    const { representation, shortfall } = separation.asVariable
      ? run(systemFor(system, separation), (engine, basis) => project(staircaseOf(engine, basis)))
      : project(staircase);
    if (representation !== undefined) return { separation, representation };
    const growth = isVariable ? 1 : Math.max(1.8, Math.sqrt(shortfall) / 3);
    range = Math.min(Math.ceil(growth * range), LARGEST_COEFFICIENT);
  }
  return undefined;
}
