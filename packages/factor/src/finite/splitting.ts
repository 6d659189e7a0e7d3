import { NullstelleError, type RandomSource } from "@nullstelle/core";
import { checkDeadline, randomFor } from "@nullstelle/core/internal";
import { univariate, type Field } from "@nullstelle/fields";
import { bitLength, randomElement } from "@nullstelle/fields/internal";
import { Residues, sizeOf } from "./residues.js";

/** The choices that split polynomials over `field`. They affect the time taken, not the factors. */
export function splittingSource<T>(field: Field<T>): RandomSource {
  if (field.random === undefined && field.size !== field.characteristic) {
    throw new NullstelleError(
      "unsupported",
      `Factoring over ${field.name} needs its method random.`,
    );
  }
  return randomFor(`splitting ${field.name}`);
}

/** An element that vanishes modulo the factors of f at about half of the values of b. */
function halving<T>(field: Field<T>, f: readonly T[], b: readonly T[], c: T): T[] {
  const size = sizeOf(field);
  const residues = new Residues(field, f);
  if (field.characteristic !== 2n) {
    const character = residues.power(univariate.add(field, b, [c]), size >> 1n);
    return univariate.subtract(field, character, [field.one]);
  }
  const scaled = univariate.scale(field, b, c);
  let trace = scaled;
  for (let i = bitLength(size) - 2; i > 0; i--) {
    trace = univariate.add(field, residues.multiply(trace, trace), scaled);
  }
  return trace;
}

/**
 * Splits a monic squarefree f into the factors modulo which b is constant. Requires b^q = b modulo
 * f. Values are told apart by their quadratic character after a random shift, or in characteristic
 * 2 by their trace after a random scaling.
 */
export function splitByValues<T>(
  field: Field<T>,
  f: readonly T[],
  b: readonly T[],
  source: RandomSource,
): T[][] {
  const pieces: T[][] = [];
  const pending = [{ piece: f.slice(), element: b }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    checkDeadline();
    const { piece } = next;
    const element = univariate.remainder(field, next.element, piece);
    if (element.length <= 1) {
      pieces.push(piece);
      continue;
    }
    const test = halving(field, piece, element, randomElement(field, source));
    const part = univariate.gcd(field, piece, test);
    for (const half of [part, univariate.divideExactly(field, piece, part)]) {
      if (half.length > 1) pending.push({ piece: half, element });
    }
  }
  return pieces;
}
