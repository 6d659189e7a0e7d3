import type { AsyncOptions, RunOptions } from "@nullstelle/core";
import type { Field } from "@nullstelle/fields";
import type { Condition, SystemInput } from "@nullstelle/formats";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";

/** Equations `f = 0` with side conditions. What `readSystem` returns is one. */
export interface EquationSystem<T = unknown> {
  readonly ring: PolynomialRing<T>;
  readonly equations: readonly Polynomial<T>[];
  readonly conditions?: readonly Condition<T>[];
  /** The field is QQ[i]/(i^2+1), and its generator stands for the complex number i. */
  readonly imaginaryUnit?: boolean;
}

/** A file's text or bytes, a list of equations, a list of polynomials, or a whole system. */
export type SolveInput<T = unknown> = SystemInput | readonly Polynomial<T>[] | EquationSystem<T>;

/** The ways to solve. All give the same solutions; `rur` is by far the fastest. */
export type SolveMethod = "rur" | "eigenvalues" | "eigenvectors" | "lex" | "resultant";

/** What to solve for, and how. */
export interface SolveOptions extends RunOptions {
  /** For text: the field or its name, such as `GF(7)`. It overrides the text's own. */
  readonly field?: string | Field<unknown>;
  /** For text: the variables, in the order of the coordinates. */
  readonly variables?: readonly string[];
  /** The significant digits of each coordinate; 16 by default. */
  readonly digits?: number;
  /** Lists the real solutions only, and skips the work on the others. */
  readonly real?: boolean;
  /** Adds the rational univariate representation of the solutions. */
  readonly parametrization?: boolean;
  /** Minimal polynomials and closed forms over QQ. By default, for up to 16 solutions. */
  readonly exact?: boolean;
  /** For infinitely many solutions: finds some, this many at most (`true` is 5). */
  readonly sample?: boolean | number;
  /** `rur` by default. */
  readonly method?: SolveMethod;
}

/** The options of `solveAsync`: those of `solve`, and an executor. */
export interface SolveAsyncOptions extends SolveOptions, AsyncOptions {}
