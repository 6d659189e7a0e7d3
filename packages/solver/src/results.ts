import type { Certainty } from "@nullstelle/core";
import type { Rational } from "@nullstelle/fields";
import type { Condition, PolynomialSystem } from "@nullstelle/formats";
import type { Polynomial } from "@nullstelle/polynomials";
import type { Approximation } from "@nullstelle/roots";

/** A certified complex number. That of a coordinate has `exact` if and only if it is rational. */
export interface ComplexValue extends Approximation {
  /** The exact value if it is rational, and otherwise the centre, as in `0.5 - 1.25*i`. */
  toString(): string;
}

/** A coordinate of a complex solution. The option `exact` governs the two extra fields. */
export interface ComplexCoordinate extends ComplexValue {
  /** Over QQ, monic, in the coordinate's own variable. */
  readonly minimalPolynomial?: Polynomial<Rational>;
  /** For a quadratic irrational: text such as `(1 + sqrt(5))/2` or `-2*sqrt(3)*i`. */
  readonly closedForm?: string;
}

/** A solution in the complex numbers. It remembers its exact definition. */
export interface ComplexSolution {
  readonly multiplicity: number;
  readonly real: boolean;
  /** In the order of the result's `variables`. */
  readonly coordinates: readonly ComplexCoordinate[];
  /** The value of a polynomial here, to `digits` digits or as many as the solution has. */
  evaluate(polynomial: string | Polynomial<unknown>, options?: { digits?: number }): ComplexValue;
  /** The sign of a real polynomial at this real solution, decided exactly. */
  sign(polynomial: string | Polynomial<unknown>): -1 | 0 | 1;
  /** The same solution with at least `digits` digits. The system is not solved again. */
  refine(digits: number): ComplexSolution;
}

/** An element of the system's field. */
export interface ExactValue<T = unknown> {
  readonly exact: T;
  toString(): string;
}

/** A solution with all its coordinates in the system's field. */
export interface ExactSolution<T = unknown> {
  readonly multiplicity: number;
  readonly coordinates: readonly ExactValue<T>[];
  evaluate(polynomial: string | Polynomial<T>): ExactValue<T>;
}

/** A set of conjugate solutions outside the field: `coordinates` at each root of `modulus`. */
export interface SolutionOrbit<T = unknown> {
  /** The number of solutions in the set, which is the degree of `modulus`. */
  readonly size: number;
  /** The multiplicity of each. */
  readonly multiplicity: number;
  /** Monic and irreducible, in one variable: `t`, unless the field uses that name. */
  readonly modulus: Polynomial<T>;
  readonly coordinates: readonly Polynomial<T>[];
  /** The value of a polynomial on the orbit, reduced by `modulus`. */
  evaluate(polynomial: string | Polynomial<T>): Polynomial<T>;
}

/**
 * A rational univariate representation: the solutions are `numerators[i] / denominator` at the
 * roots of the squarefree `polynomial`, and each root is the value of `linearForm` there.
 */
export interface Parametrization<T = unknown> {
  /** In the system's variables. The others are in the parameter. */
  readonly linearForm: Polynomial<T>;
  readonly polynomial: Polynomial<T>;
  /** The derivative of `polynomial`. */
  readonly denominator: Polynomial<T>;
  readonly numerators: readonly Polynomial<T>[];
}

/** What every answer has. */
export interface ResultBase<T = unknown> {
  /** The system as it was read. */
  readonly system: PolynomialSystem<T>;
  /** The name of the field. */
  readonly field: string;
  readonly variables: readonly string[];
  readonly certainty: Certainty;
}

/** No solution, not even over the algebraic closure, or none that meets the conditions. */
export interface NoSolutions<T = unknown> extends ResultBase<T> {
  readonly kind: "none";
  readonly dimension: -1;
  readonly degree: 0;
  readonly count: 0;
  /** Present if solutions were sought in the complex numbers. */
  readonly realCount?: 0;
}

/** What every answer with finitely many solutions has. Counts obey the side conditions. */
export interface FiniteResultBase<T = unknown> extends ResultBase<T> {
  readonly kind: "finite";
  readonly dimension: 0;
  /** The number of solutions over the algebraic closure, with multiplicity. */
  readonly degree: number;
  /** The same without multiplicity. */
  readonly count: number;
  /**
   * On request, and if some linear form over the field separates the solutions. Inequalities do
   * not enter it: it describes the solutions among which they select.
   */
  readonly parametrization?: Parametrization<T>;
}

/** Finitely many solutions of a system over QQ, or with the imaginary unit. */
export interface ComplexSolutions<T = unknown> extends FiniteResultBase<T> {
  readonly domain: "complex";
  readonly realCount: number;
  /** The real ones first, in increasing order. With the option `real`, only those. */
  readonly solutions: readonly ComplexSolution[];
}

/** Finitely many solutions over a finite field or a number field. */
export interface ExactSolutions<T = unknown> extends FiniteResultBase<T> {
  readonly domain: "exact";
  readonly solutions: readonly ExactSolution<T>[];
  readonly orbits: readonly SolutionOrbit<T>[];
}

/** Finitely many solutions over a field with parameters, or over a field of the user's own. */
export interface GenericSolutions<T = unknown> extends FiniteResultBase<T> {
  readonly domain: "generic";
  /** The reduced degrevlex basis of the solutions' ideal. */
  readonly basis: readonly Polynomial<T>[];
}

/** Infinitely many solutions over the algebraic closure. */
export interface InfiniteSolutions<T = unknown> extends ResultBase<T> {
  readonly kind: "infinite";
  readonly dimension: number;
  /** A largest set of variables that no equation ties together. */
  readonly independent: readonly string[];
  /** Inequalities that `dimension` ignores: few real solutions may meet them, or none. */
  readonly undecided: readonly Condition<T>[];
  /** With the option `sample`: solutions that meet every condition. It may be empty. */
  readonly sample?: readonly (ComplexSolution | ExactSolution<T>)[];
}

/** The answer for a system over QQ. */
export type ComplexResult<T = Rational> =
  NoSolutions<T> | ComplexSolutions<T> | InfiniteSolutions<T>;

/** The answer over any field. Tell the cases apart by `kind`, and the finite ones by `domain`. */
export type SolveResult<T = unknown> = ComplexResult<T> | ExactSolutions<T> | GenericSolutions<T>;
