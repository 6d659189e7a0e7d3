import type { AsyncOptions, RunOptions } from "@nullstelle/core";
import type { Field } from "@nullstelle/fields";
import type { PolynomialSystem, SystemInput } from "@nullstelle/formats";
import type { Polynomial } from "@nullstelle/polynomials";

/** A file's text or bytes, a list of equations, a list of polynomials, or a whole system. */
export type SolveInput<T = unknown> = SystemInput | readonly Polynomial<T>[] | PolynomialSystem<T>;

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
