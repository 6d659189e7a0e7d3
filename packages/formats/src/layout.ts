import type { Field } from "@nullstelle/fields";
import type { SystemFormat } from "./system.js";

/** The part of a text from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A stretch of equations. */
export interface Block extends Span {
  /** Whether a line end separates equations, as commas and semicolons always do. */
  readonly linesSeparate: boolean;
  /** Whether it is the inside of a pasted list, whose items may be in quotes. */
  readonly list?: boolean;
}

/** Where the parts of a system lie in its text. This is all that the formats differ in. */
export interface Layout {
  readonly format: SystemFormat;
  /** The input, in which a reader may have overwritten parts without moving anything. */
  readonly text: string;
  readonly blocks: readonly Block[];
  /** The declaration of the variables. */
  readonly variables?: Span;
  /** The declared number of variables, and where it is written. */
  readonly variableCount?: { readonly count: number; readonly start: number };
  /** Reads the declared field. Not called if the caller names another. */
  readonly field?: () => Field<unknown>;
}
