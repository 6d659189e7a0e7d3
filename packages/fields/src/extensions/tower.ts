import { NullstelleError } from "@nullstelle/core";
import { sameField, type Field } from "../ring.js";
import { trim } from "../univariate/arithmetic.js";
import { isExtensionField, isRationalFunctionField, type ExtensionField } from "./types.js";

/** A field seen as a vector space over a subfield, through a chain of algebraic extensions. */
export interface Tower<E, B> {
  readonly top: Field<E>;
  readonly bottom: Field<B>;
  /** The extensions from the lowest up to `top`; none if `top` is `bottom`. */
  readonly levels: readonly ExtensionField<unknown>[];
  readonly degree: number;
  /** In the basis of the products of generators, the lowest generator varying fastest. */
  coordinates(a: E): B[];
  fromCoordinates(coordinates: readonly B[]): E;
  /** Brings an element of the field with `height` levels to the top; 0 is the bottom. */
  embed(a: unknown, height?: number): E;
}

/** `top` over `over`, by default over the first field below it that is no algebraic extension. */
export function towerOf<E, B = unknown>(top: Field<E>, over?: Field<B>): Tower<E, B> {
  const levels: ExtensionField<unknown>[] = [];
  let bottom: Field<unknown> = top;
  while (isExtensionField(bottom) && !(over && sameField(bottom, over))) {
    levels.unshift(bottom);
    bottom = bottom.base;
  }
  if (over && !sameField(bottom, over)) {
    throw new NullstelleError(
      "mismatch",
      `${top.name} is not built from ${over.name} by algebraic extensions.`,
    );
  }
  return {
    top,
    bottom: bottom as Field<B>,
    levels,
    degree: levels.reduce((product, level) => product * level.degree, 1),
    coordinates(a) {
      let parts: unknown[] = [a];
      for (const { degree, base } of levels.toReversed()) {
        const finer: unknown[] = [];
        for (const part of parts as unknown[][]) {
          for (let i = 0; i < degree; i++) finer.push(i < part.length ? part[i] : base.zero);
        }
        parts = finer;
      }
      return parts as B[];
    },
    fromCoordinates(coordinates) {
      let parts: readonly unknown[] = coordinates;
      for (const { degree, base } of levels) {
        const coarser: unknown[] = [];
        for (let i = 0; i < parts.length; i += degree) {
          coarser.push(trim(base, parts.slice(i, i + degree)));
        }
        parts = coarser;
      }
      return parts[0] as E;
    },
    embed: (a, height = 0) => levels.slice(height).reduce((c, level) => level.embed(c), a) as E,
  };
}

/** The polynomial whose coefficients are the elements numbered by the digits of `index`. */
function digitPolynomial<T>(base: Field<T>, radix: bigint, index: number): T[] {
  const digits: T[] = [];
  for (let rest = BigInt(index); rest > 0n; rest /= radix) {
    digits.push(elementAt(base, Number(rest % radix)));
  }
  return digits;
}

/** How many distinct elements {@link elementAt} gives. */
export function countOfElements(field: Field<unknown>): number {
  if (field.characteristic === 0n || isRationalFunctionField(field)) return Infinity;
  if (!isExtensionField(field)) return Number(field.characteristic);
  return countOfElements(field.base) ** (field.size === undefined ? 1 : field.degree);
}

/** Numbers distinct elements from 0, short ones first: 0, 1, -1, 2, … in characteristic 0. */
export function elementAt<T>(field: Field<T>, index: number): T {
  if (field.characteristic === 0n) {
    return field.fromInteger(index % 2 === 1 ? (index + 1) / 2 : -index / 2);
  }
  const built: Field<unknown> = field;
  if (!isExtensionField(built) && !isRationalFunctionField(built)) return field.fromInteger(index);
  const radix = countOfElements(built.base);
  if (index < radix) return built.embed(elementAt(built.base, index)) as T;
  const digits = digitPolynomial(built.base, BigInt(radix), index);
  return (isExtensionField(built) ? built.reduce(digits) : built.fraction(digits)) as T;
}
