import { checkDeadline, runSync, type Computation, type JobKind } from "@nullstelle/core/internal";
import { QQ, type Rational } from "@nullstelle/fields";
import { overDenominator } from "@nullstelle/fields/internal";
import type { Monomial } from "@nullstelle/orderings";
import { monomialsEqual } from "@nullstelle/polynomials/internal";
import type { Engine, Terms } from "../f4/engine.js";
import { tailLength, type Stored } from "../f4/stored.js";
import { detach, toTermList } from "../f4/term-lists.js";
import type { TermList, TermSpace } from "../term-list.js";
import { liftImages, type Image } from "./driver.js";
import { reducesTo, type Fractions } from "./fractions.js";
import {
  digestSystem,
  integerSystem,
  learn,
  requireSystem,
  withBasisAt,
  type IntegerSystem,
  type Learned,
} from "./integer-system.js";
import { isWordPrime, requireJobData } from "./job-data.js";

/** The leading terms of a basis. Positions are 0 in a ring. */
export interface LeadingTerms {
  readonly monomials: Monomial[];
  readonly positions: number[];
}

export function leadingTermsOf(engine: Engine, basis: readonly Stored[]): LeadingTerms {
  return {
    monomials: basis.map(({ lead }) => engine.exponents(lead)),
    positions: basis.map(({ lead }) => engine.position(lead)),
  };
}

export function sameTerms(a: Terms, b: Terms): boolean {
  return (
    a.monomials.length === b.monomials.length &&
    a.monomials.every(
      (monomial, k) =>
        monomialsEqual(monomial, b.monomials[k]) && a.positions?.[k] === b.positions?.[k],
    )
  );
}

/** The leading terms of the reduced basis over the rationals, on which two random primes agree. */
export function leadingTermsOverRationals(
  space: TermSpace,
  generators: readonly TermList<Rational>[],
): LeadingTerms {
  const system = integerSystem(space, generators);
  return runSync(
    liftImages(digestSystem(system), (primes) => {
      const [first, second] = [0, 1].map(() => withBasisAt(system, primes.large(), leadingTermsOf));
      return sameTerms(first, second) ? { answer: first } : undefined;
    }),
  );
}

/** A system, the prime to learn at, and which elements of the minimal basis to lift. */
interface BasisTask {
  readonly system: IntegerSystem;
  readonly prime: number;
  readonly kept: readonly number[];
}

function learnBasis({
  system,
  prime,
  kept,
}: BasisTask): Learned<{ leads: LeadingTerms; reduced: Stored[] }> {
  return learn(system, prime, (engine, basis) => ({
    leads: leadingTermsOf(engine, basis),
    reduced: engine.reduceTails(kept.flatMap((index) => basis[index] ?? [])),
  }));
}

function readTails({ workspace, prime }: Engine, basis: readonly Stored[]): Int32Array {
  const image = new Int32Array(basis.reduce((sum, element) => sum + tailLength(element), 0));
  let at = 0;
  for (const element of basis) {
    image.set(workspace.readResidues(prime, element.values, tailLength(element)), at);
    at += tailLength(element);
  }
  return image;
}

function replayer({
  engine,
  result,
  replay,
}: ReturnType<typeof learnBasis>): (prime: number) => Image {
  return (prime) => (replay(prime) ? readTails(engine, result.reduced) : undefined);
}

/** The tails of a reduced basis, modulo the job's prime. */
export const basisJobs: JobKind<BasisTask, number, Image> = {
  name: "basis",
  prepare(task) {
    requireSystem(task?.system);
    requireJobData(isWordPrime(task.prime) && Array.isArray(task.kept));
    return replayer(learnBasis(task));
  },
};

/** The element with these terms and this tail, if it is `witness` modulo `prime`. */
function confirm(
  terms: Terms,
  tail: Fractions,
  witness: TermList<number>,
  prime: number,
): TermList<Rational> | undefined {
  checkDeadline();
  const { denominator } = tail;
  const present = [denominator, ...tail.numerators].flatMap((numerator, k) =>
    numerator === 0n ? [] : [k],
  );
  const monomials = present.map((k) => terms.monomials[k]);
  const positions = terms.positions && present.map((k) => terms.positions?.[k] ?? 0);
  const numerators = tail.numerators.filter((numerator) => numerator !== 0n);
  // The witness lacks the terms whose coefficients its prime divides.
  let next = 1;
  const residues = numerators.map((_, k) => {
    const same =
      next < witness.monomials.length && monomialsEqual(witness.monomials[next], monomials[k + 1]);
    return same && witness.positions?.[next] === positions?.[k + 1]
      ? witness.coefficients[next++]
      : 0;
  });
  if (next < witness.monomials.length || !reducesTo({ numerators, denominator }, prime, residues))
    return undefined;
  const coefficients = [QQ.one].concat(overDenominator(numerators, denominator));
  return positions ? { coefficients, monomials, positions } : { coefficients, monomials };
}

/**
 * The reduced Gröbner basis over the rationals, by increasing leading term; with `keep`, only the
 * elements whose leading terms it accepts. Probabilistic: one prime's run is replayed modulo many,
 * and the lift is confirmed by an independent run modulo another.
 */
export function liftBasis(
  space: TermSpace,
  generators: readonly TermList<Rational>[],
  { keep }: { keep?: (monomial: Monomial, position: number) => boolean } = {},
): Computation<TermList<Rational>[]> {
  const system = integerSystem(space, generators);
  return liftImages<BasisTask, TermList<Rational>[]>(digestSystem(system), (primes) => {
    const [prime, witnessPrime] = [primes.large(), primes.large()];
    const witness = withBasisAt(system, witnessPrime, (engine, basis) => {
      const leads = leadingTermsOf(engine, basis);
      const kept = basis.flatMap((_, k) =>
        keep?.(leads.monomials[k], leads.positions[k]) === false ? [] : [k],
      );
      return {
        leads,
        kept,
        basis: detach(engine, engine.reduceTails(kept.map((k) => basis[k]))),
      };
    });
    const task = { system, prime, kept: witness.kept };
    const learned = learnBasis(task);
    const { engine, result } = learned;
    if (!sameTerms(result.leads, witness.leads)) return undefined;
    return {
      kind: basisJobs,
      shared: task,
      imageAt: replayer(learned),
      first: { prime, image: readTails(engine, result.reduced) },
      groups: result.reduced.map(tailLength),
      millisecondsPerImage: learned.millisecondsPerReplay,
      conclude(tails) {
        const terms = detach(engine, result.reduced);
        engine.workspace.release();
        const basis = tails.map((tail, k) =>
          confirm(
            toTermList(terms[k], { withZeros: true }),
            tail,
            toTermList(witness.basis[k]),
            witnessPrime,
          ),
        );
        return basis.every((element) => element !== undefined) ? basis : undefined;
      },
    };
  });
}
