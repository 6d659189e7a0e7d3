import { currentRun, type Computation } from "@nullstelle/core/internal";
import { GF, type Rational } from "@nullstelle/fields";
import {
  clearDenominators,
  integerLcm,
  inverseModulo,
  multiplyModulo,
  overDenominator,
  wordResidue,
} from "@nullstelle/fields/internal";
import { unitMonomial, variableMonomial } from "@nullstelle/polynomials/internal";
import { weightedAmbient, type Ambient } from "../ambient.js";
import type { ScaledRow } from "../buchberger/reducer.js";
import { TermTable } from "../buchberger/term-table.js";
import { PROOF_BUDGET, withinBudget, type Work } from "../buchberger/work.js";
import { Divider } from "../divider.js";
import {
  digestSystem,
  integerSystem,
  isWordPrime,
  liftShapedImages,
  requireJobData,
  requireSystem,
  shapedJobKind,
  WORK_PER_MILLISECOND,
  type IntegerSystem,
} from "../modular/index.js";
import { MOST_LIFTS } from "../proof.js";
import type { OrderedBasis } from "../term-basis.js";
import type { TermList, TermSpace } from "../term-list.js";
import { positionAt } from "../terms.js";
import { relation, walkStaircase, type Term } from "./kernel.js";
import { MultiplicationTable } from "./multiplication.js";
import { relationsModuloPrime } from "./word-prime.js";

interface Conversion {
  /** A reduced basis, each element scaled to coprime integers. */
  readonly source: IntegerSystem;
  readonly target: TermSpace;
  readonly variables: readonly number[];
}

interface Staircase {
  readonly standard: readonly Term[];
  readonly leads: readonly Term[];
}

/** The monic image of a list, or undefined if the prime divides its leading coefficient. */
export function monicImage(list: TermList<bigint>, prime: number): TermList<number> | undefined {
  const leading = wordResidue(list.coefficients[0], prime);
  if (leading === 0) return undefined;
  const inverse = inverseModulo(leading, prime);
  const coefficients = list.coefficients.map((c) =>
    multiplyModulo(wordResidue(c, prime), inverse, prime),
  );
  return { ...list, coefficients };
}

/** FGLM modulo the job's prime. */
export const conversionJobs = /* @__PURE__ */ shapedJobKind<Conversion, Staircase>(
  "ordering",
  (input) => {
    requireSystem(input?.source);
    const { source, target, variables } = input;
    requireSystem({ space: target, generators: [] });
    requireJobData(Array.isArray(variables) && variables.length === target.variableCount);
    requireJobData(
      variables.every((k) => Number.isInteger(k) && k >= 0 && k < source.space.variableCount),
    );
    requireJobData(target.rank === source.space.rank);
    return (prime) => {
      requireJobData(isWordPrime(prime));
      const basis = source.generators.map((list) => monicImage(list, prime));
      if (!basis.every((list) => list !== undefined)) return undefined;
      const ambientOf = (space: TermSpace): Ambient<number> =>
        weightedAmbient(GF(prime), space, space.weightRows);
      const table = new MultiplicationTable(ambientOf(source.space), basis);
      const { standard, leads, combinations } = relationsModuloPrime(
        prime,
        table,
        ambientOf(target),
        variables,
      );
      const groups = combinations.map((combination) => combination.length);
      const image = new Int32Array(groups.reduce((sum, length) => sum + length, 0));
      let start = 0;
      for (const combination of combinations) {
        image.set(combination, start);
        start += combination.length;
      }
      return { shape: { standard, leads }, groups, image };
    };
  },
);

/**
 * Whether every element of `candidate` reduces to zero by `source`. The normal form of each term
 * comes from that of a divisor, since dividing a high power at once would meet every smaller term.
 */
function liesIn(
  source: OrderedBasis<Rational>,
  candidate: OrderedBasis<Rational>,
  variables: readonly number[],
  work: Work,
): boolean {
  const reducer = new Divider(source.ambient, source.elements).prepared(work);
  const { arithmetic, table } = reducer;
  const count = source.ambient.variableCount;
  const numbers = new TermTable(variables.length);
  const termsOf = (list: TermList<Rational>): number[] =>
    list.monomials.map((monomial, k) => numbers.intern(monomial, positionAt(list, k)));
  const leads = new Set(candidate.elements.map((list) => termsOf(list)[0]));
  const normalForms: ScaledRow[] = [];
  const standard: ScaledRow[] = [];
  walkStaircase(candidate.ambient, ({ monomial, position, parent, variable }) => {
    const unit = table.intern(unitMonomial(count), position);
    const { terms, coefficients, denominator } =
      parent === undefined
        ? reducer.remainder({ terms: [unit], coefficients: [1n], denominator: 1n })
        : reducer.remainder(standard[parent], variableMonomial(count, variables[variable]));
    const lowest = arithmetic.normalize([denominator].concat(coefficients));
    const number = numbers.intern(monomial, position);
    normalForms[number] = { terms, coefficients: lowest.slice(1), denominator: lowest[0] };
    if (!leads.has(number)) standard.push(normalForms[number]);
    return !leads.has(number);
  });
  return candidate.elements.every((list) => {
    const rows = termsOf(list).map((number) => normalForms[number]);
    const common = rows.reduce((lcm, row) => integerLcm(lcm, row.denominator as bigint), 1n);
    clearDenominators(list.coefficients).numerators.forEach((numerator, k) => {
      reducer.add(rows[k], numerator * (common / (rows[k].denominator as bigint)));
    });
    return reducer.reduce().terms.length === 0;
  });
}

/**
 * FGLM over the rationals, modulo many primes. The standard terms are independent modulo a prime,
 * and so over the rationals. The result is therefore proved once its elements are seen to lie in the
 * source, which is checked if the run certifies or if it is cheap. Undefined if lift after lift
 * is refuted.
 */
export function* fglmOverRationals(
  source: OrderedBasis<Rational>,
  target: Ambient<Rational>,
  spaces: { readonly source: TermSpace; readonly target: TermSpace },
  variables: readonly number[],
  dimension: number,
): Computation<OrderedBasis<Rational> | undefined> {
  const system = integerSystem(spaces.source, source.elements);
  const input = { source: system, target: spaces.target, variables };
  const milliseconds = 1 + (2 * dimension ** 3 + 2000 * dimension ** 2) / WORK_PER_MILLISECOND;
  const budget = currentRun().certify ? Infinity : PROOF_BUDGET;
  for (let attempt = 0; attempt < MOST_LIFTS; attempt++) {
    const label = `${digestSystem(system)} ordering ${attempt}`;
    const { shape, fractions } = yield* liftShapedImages(
      conversionJobs,
      input,
      label,
      milliseconds,
    );
    const elements = fractions.map(({ numerators, denominator }, k) =>
      relation(target, shape.leads[k], shape.standard, overDenominator(numerators, denominator)),
    );
    const candidate = { ambient: target, elements, certainty: source.certainty };
    if (source.certainty !== "proved") return candidate;
    const holds = withinBudget(budget, (work) => liesIn(source, candidate, variables, work));
    if (holds !== false) return { ...candidate, certainty: holds ? "proved" : "probabilistic" };
  }
  return undefined;
}
