import { withRun } from "@nullstelle/core";
import { currentRun, runAsync, runSync, type Computation } from "@nullstelle/core/internal";
import type { Field, Rational } from "@nullstelle/fields";
import type { PolynomialSystem } from "@nullstelle/formats";
import type { Polynomial } from "@nullstelle/polynomials";
import { isSmall, withCertify } from "./certainty.js";
import { rationalModel } from "./complex/model.js";
import { solveComplex } from "./complex/solve.js";
import { solveExactly } from "./exact/solve.js";
import { invalid, requireOptions, systemOf } from "./input.js";
import type { SolveAsyncOptions, SolveInput, SolveOptions } from "./options.js";
import type { ComplexResult, SolveResult } from "./results.js";
import { withSample } from "./sample.js";

function solveSystem(system: PolynomialSystem, options: SolveOptions): Computation<SolveResult> {
  const model = rationalModel(system);
  const unasked = !currentRun().certify && isSmall(system);
  const computation = model
    ? solveComplex(model, system, options, unasked)
    : solveExactly(system, options);
  return unasked ? withCertify(true, computation) : computation;
}

/** {@link solve} as a computation. The run's options are taken from the run around it. */
export function* solveComputation(
  input: SolveInput,
  options: SolveOptions = {},
): Computation<SolveResult> {
  requireOptions(options);
  const system = systemOf(input, options);
  if (system.ring.variables.length === 0 && system.equations.every((f) => f.isZero())) {
    throw invalid("The system has no variable to solve for.");
  }
  const result = yield* solveSystem(system, options);
  if (result.kind !== "infinite" || !options.sample) return result;
  const { digits, real, exact } = options;
  return yield* withSample(result, options.sample, (slice) =>
    solveSystem(slice, { digits, real, exact }),
  );
}

/**
 * All solutions of a polynomial system over the algebraic closure of its field, with their
 * multiplicities. Over QQ they are complex numbers with certified digits.
 *
 * This signature is for equations over QQ. Give any other field as the option `field`.
 */
export function solve(
  equations: readonly string[] | readonly Polynomial<Rational>[],
  options?: SolveOptions & { readonly field?: "QQ" | Field<Rational> },
): ComplexResult;
/** All solutions of polynomials over any field: see {@link SolveResult} for the cases. */
export function solve<T>(
  system: readonly Polynomial<T>[] | PolynomialSystem<T>,
  options?: SolveOptions,
): SolveResult<T>;
/** All solutions of a system in any of the input formats, over any field. */
export function solve(input: SolveInput, options?: SolveOptions): SolveResult;
export function solve(input: SolveInput, options: SolveOptions = {}): SolveResult {
  return withRun(options, () => runSync(solveComputation(input, options)));
}

/** {@link solve} for equations over QQ, with its jobs on an executor. The answer is the same. */
export function solveAsync(
  equations: readonly string[] | readonly Polynomial<Rational>[],
  options?: SolveAsyncOptions & { readonly field?: "QQ" | Field<Rational> },
): Promise<ComplexResult>;
/** The same for polynomials over any field. */
export function solveAsync<T>(
  system: readonly Polynomial<T>[] | PolynomialSystem<T>,
  options?: SolveAsyncOptions,
): Promise<SolveResult<T>>;
/** The same for a system in any of the input formats. */
export function solveAsync(input: SolveInput, options?: SolveAsyncOptions): Promise<SolveResult>;
export function solveAsync(
  input: SolveInput,
  options: SolveAsyncOptions = {},
): Promise<SolveResult> {
  return runAsync(solveComputation(input, options), options);
}
