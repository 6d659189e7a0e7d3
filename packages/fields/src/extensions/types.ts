import { NullstelleError } from "@nullstelle/core";
import type { Field, Ring } from "../ring.js";

/** K[a]/(m). An element is a dense polynomial in a of lower degree than m. */
export interface ExtensionField<T> extends Field<readonly T[]> {
  readonly kind: "extension";
  readonly base: Field<T>;
  /** The minimal polynomial of the generator: monic, constant term first. */
  readonly modulus: readonly T[];
  /** The degree over `base`. */
  readonly degree: number;
  /** The name of the generator. */
  readonly variable: string;
  readonly generator: readonly T[];
  embed(c: T): readonly T[];
  /** The value of any polynomial over `base` at the generator. */
  reduce(f: readonly T[]): readonly T[];
}

/** A quotient of coprime dense polynomials, with a monic denominator. */
export interface RationalFunction<T> {
  readonly numerator: readonly T[];
  readonly denominator: readonly T[];
}

/** K(t). */
export interface RationalFunctionField<T> extends Field<RationalFunction<T>> {
  readonly kind: "rational-functions";
  readonly base: Field<T>;
  /** The name of the generator. */
  readonly variable: string;
  readonly generator: RationalFunction<T>;
  embed(c: T): RationalFunction<T>;
  /** The quotient of two dense polynomials in lowest terms; the denominator is 1 by default. */
  fraction(numerator: readonly T[], denominator?: readonly T[]): RationalFunction<T>;
}

export function isExtensionField(field: Ring<unknown>): field is ExtensionField<unknown> {
  return "kind" in field && field.kind === "extension";
}

export function isRationalFunctionField(
  field: Ring<unknown>,
): field is RationalFunctionField<unknown> {
  return "kind" in field && field.kind === "rational-functions";
}

/** The named constants of `base` with one more, whose name must be new and fit for the parser. */
export function extendGenerators<T, E>(
  base: Field<T>,
  embed: (c: T) => E,
  name: string,
  generator: E,
): Map<string, E> {
  if (typeof name !== "string" || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) {
    throw new NullstelleError(
      "invalid-argument",
      `A generator's name is a letter followed by letters, digits or _, not ${JSON.stringify(name)}.`,
    );
  }
  if (base.generators?.has(name)) {
    throw new NullstelleError("invalid-argument", `${base.name} has a generator ${name} already.`);
  }
  const generators = new Map<string, E>();
  for (const [known, value] of base.generators ?? []) generators.set(known, embed(value));
  return generators.set(name, generator);
}

/** `stem`, or else the first of `stem1`, `stem2`, … that is neither a generator nor `taken`. */
export function freshName(
  field: Field<unknown>,
  stem: string,
  taken: readonly string[] = [],
): string {
  let name = stem;
  for (let i = 1; field.generators?.has(name) || taken.includes(name); i++) name = `${stem}${i}`;
  return name;
}
