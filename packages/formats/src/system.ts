import type { Field } from "@nullstelle/fields";
import type { TermOrdering } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";

export type SystemFormat = "plain" | "msolve" | "phcpack" | "symbolicdata";

/** The text or the bytes of a file in any format, or a list of equations in the plain one. */
export type SystemInput = string | Uint8Array | ArrayBuffer | readonly string[];

export type Relation = "!=" | ">" | ">=" | "<" | "<=";

/** The demand `polynomial relation 0`. */
export interface Condition<T> {
  readonly polynomial: Polynomial<T>;
  readonly relation: Relation;
}

/** The points at which every equation's polynomial vanishes and every condition holds. */
export interface PolynomialSystem<T = unknown> {
  readonly ring: PolynomialRing<T>;
  readonly equations: readonly Polynomial<T>[];
  readonly conditions?: readonly Condition<T>[];
  /** Whether the field is QQ[i]/(i^2+1) with i standing for the complex number. */
  readonly imaginaryUnit?: boolean;
}

/** A system as {@link readSystem} found it in a text. */
export interface ParsedSystem<T = unknown> extends PolynomialSystem<T> {
  /** The written conditions in their order, then one `!=` for each polynomial that was divided by. */
  readonly conditions: readonly Condition<T>[];
  readonly imaginaryUnit: boolean;
  readonly format: SystemFormat;
}

export interface ReadOptions<T = unknown> {
  /** A field, or its name as {@link parseField} reads it. Overrides the input's own. */
  readonly field?: Field<T> | string;
  /** The largest first. Overrides the input's own declaration. */
  readonly variables?: readonly string[];
  /** By default degrevlex. */
  readonly ordering?: TermOrdering;
}
