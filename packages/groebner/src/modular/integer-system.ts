import { Digest, randomFor } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { clearDenominators, primitivePart, wordResidue } from "@nullstelle/fields/internal";
import { Workspace } from "@nullstelle/kernels/internal";
import { Engine } from "../f4/engine.js";
import { withWidening } from "../f4/layout.js";
import type { Stored } from "../f4/stored.js";
import { Trace } from "../f4/trace.js";
import type { TermList, TermSpace } from "../term-list.js";
import { isWordPrime, requireJobData } from "./job-data.js";
import { digestTerms, withEngine } from "./prime-field.js";

/** Generators with integer coefficients, as plain data. */
export interface IntegerSystem {
  readonly space: TermSpace;
  readonly generators: readonly TermList<bigint>[];
}

/** The nonzero generators, scaled to coprime integers. */
export function integerSystem(
  space: TermSpace,
  generators: readonly TermList<Rational>[],
): IntegerSystem {
  const { variableCount, rank, weightRows, degrees, shifts } = space;
  return {
    space: { variableCount, rank, weightRows, degrees, shifts },
    generators: generators
      .filter(({ monomials }) => monomials.length > 0)
      .map(({ coefficients, monomials, positions }) => ({
        coefficients: primitivePart(clearDenominators(coefficients).numerators),
        monomials,
        positions,
      })),
  };
}

export function digestSystem({ generators }: IntegerSystem): string {
  const digest = new Digest();
  for (const generator of generators) {
    digestTerms(digest, generator);
    for (const coefficient of generator.coefficients) digest.integer(coefficient);
  }
  return digest.toString();
}

/** Refuses a system from elsewhere whose sizes do not fit together. */
export function requireSystem(system: IntegerSystem): void {
  const isBelow = (bound: number) => (value: number) =>
    Number.isInteger(value) && value >= 0 && value < bound;
  const { space, generators } = system ?? {};
  requireJobData(
    Array.isArray(generators) &&
      Array.isArray(space?.weightRows) &&
      isBelow(2 ** 24)(space.variableCount),
  );
  requireJobData(
    space.weightRows.every((row) => row?.variables?.every(isBelow(space.variableCount))),
  );
  for (const { coefficients, monomials, positions = [] } of generators) {
    requireJobData(
      Array.isArray(coefficients) &&
        Array.isArray(monomials) &&
        coefficients.length === monomials.length,
    );
    requireJobData(coefficients.every((coefficient) => typeof coefficient === "bigint"));
    requireJobData(
      monomials.every((m) => m.length === space.variableCount && m.every(isBelow(2 ** 31))),
    );
    requireJobData(positions.every(isBelow(space.rank ?? 1)));
  }
}

function residues(generator: TermList<bigint>, prime: number): number[] {
  return generator.coefficients.map((coefficient) => wordResidue(coefficient, prime));
}

/** Loads the generators modulo the engine's prime. */
export function loadSystem(engine: Engine, system: IntegerSystem): Stored[] {
  return system.generators.map((generator) =>
    engine.load({ ...generator, coefficients: residues(generator, engine.prime) }),
  );
}

/** Lends `compute` the minimal basis modulo `prime`, found through random combinations of rows. */
export function withBasisAt<R>(
  system: IntegerSystem,
  prime: number,
  compute: (engine: Engine, basis: Stored[]) => R,
): R {
  const random = randomFor(`rows ${prime}`);
  return withEngine(system.space, prime, { random }, (engine) =>
    compute(engine, engine.complete(loadSystem(engine, system))),
  );
}

/** A recorded run. */
export interface Learned<Result> {
  readonly engine: Engine;
  readonly result: Result;
  readonly millisecondsPerReplay: number;
  /** Recomputes every polynomial of the run modulo another prime; false if that deviates. */
  replay(prime: number): boolean;
}

/** Multiply-adds in a millisecond, for estimates that must not depend on the clock. */
export const WORK_PER_MILLISECOND = 5e6;

/** Computes the minimal basis modulo `prime`, then whatever `compute` adds, and records it all. */
export function learn<Result>(
  system: IntegerSystem,
  prime: number,
  compute: (engine: Engine, basis: Stored[]) => Result,
): Learned<Result> {
  return withWidening((width) => {
    const workspace = Workspace.acquire();
    const trace = new Trace(workspace);
    const engine = new Engine(workspace, system.space, width, prime, { trace });
    const inputs = loadSystem(engine, system);
    const result = compute(engine, engine.complete(inputs));
    function replay(other: number): boolean {
      requireJobData(isWordPrime(other));
      engine.prime = other;
      inputs.forEach(({ values }, k) =>
        workspace.writeResidues(other, values, residues(system.generators[k], other)),
      );
      return trace.replay(other);
    }
    return { engine, result, replay, millisecondsPerReplay: trace.work / WORK_PER_MILLISECOND };
  });
}
