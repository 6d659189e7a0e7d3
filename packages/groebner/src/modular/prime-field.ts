import type { Certainty } from "@nullstelle/core";
import { currentRun, Digest, randomFor } from "@nullstelle/core/internal";
import { withWorkspace } from "@nullstelle/kernels/internal";
import { Engine, type EngineOptions, type Terms } from "../f4/engine.js";
import { withWidening } from "../f4/layout.js";
import { detach, toTermList } from "../f4/term-lists.js";
import type { TermList, TermSpace } from "../term-list.js";

/** Lends `compute` an engine. It is called again, on a new one, if exponents outgrow their packing. */
export function withEngine<R>(
  space: TermSpace,
  prime: number,
  options: EngineOptions,
  compute: (engine: Engine) => R,
): R {
  return withWidening((width) =>
    withWorkspace((workspace) => compute(new Engine(workspace, space, width, prime, options))),
  );
}

/** Feeds the exponents and positions of `terms` to `digest`. */
export function digestTerms(digest: Digest, { monomials, positions }: Terms): void {
  for (const monomial of monomials) {
    digest.word(monomial.reduce((sum, exponent) => (Math.imul(sum, 0x9e3779b1) + exponent) | 0, 0));
  }
  for (const position of positions ?? []) digest.word(position);
  digest.word(monomials.length);
}

/**
 * The reduced Gröbner basis, by increasing leading term, modulo a prime below 2^31. Large
 * matrices are reduced through random combinations of their rows; if the run certifies, only where
 * that is a proof.
 */
export function basisModuloPrime(
  space: TermSpace,
  prime: number,
  generators: readonly TermList<number>[],
): { basis: TermList<number>[]; certainty: Certainty } {
  const digest = new Digest().word(prime);
  for (const generator of generators) {
    digestTerms(digest, generator);
    for (const coefficient of generator.coefficients) digest.word(coefficient);
  }
  const options = { random: randomFor(`rows ${digest}`), certify: currentRun().certify };
  const { basis, certainty } = withEngine(space, prime, options, (engine) => {
    const reduced = engine.reduceTails(
      engine.complete(generators.map((generator) => engine.load(generator))),
    );
    return { basis: detach(engine, reduced), certainty: engine.certainty };
  });
  return { basis: basis.map((element) => toTermList(element)), certainty };
}

/** The remainders of `subjects` on division by monic `divisors`; each step uses the first that fits. */
export function normalFormsModuloPrime(
  space: TermSpace,
  prime: number,
  divisors: readonly TermList<number>[],
  subjects: readonly TermList<number>[],
): TermList<number>[] {
  return withEngine(space, prime, {}, (engine) => {
    for (const divisor of divisors) engine.addDivisor(divisor);
    return detach(engine, engine.remainders(subjects.map((subject) => engine.load(subject))));
  }).map((remainder) => toTermList(remainder));
}
