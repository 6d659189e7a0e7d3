import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import type { Rational } from "../fractions/arithmetic.js";
import { overDenominator } from "../fractions/denominators.js";
import { ChineseRemainder } from "../integers/chinese-remainder.js";
import { primesBelow } from "../integers/primes.js";
import { vectorReconstruction } from "../integers/reconstruction.js";
import { inverseModulo, multiplyModulo, wordResidue } from "../integers/word.js";
import { GF } from "../prime-field.js";
import { isRationals } from "../rationals.js";
import type { Field } from "../ring.js";
import { traitsOf } from "../traits.js";
import { towerOf, type Tower } from "./tower.js";

/** A number field modulo a prime. The moduli may split there, so an inverse may throw. */
export interface Residues<T> {
  readonly tower: Tower<unknown, number>;
  /** Throws `division-by-zero` if the prime divides a denominator. */
  reduce(a: T): unknown;
}

/** Whether the field is QQ or a tower of algebraic extensions of it. */
export function isNumberField(field: Field<unknown>): boolean {
  return field.characteristic === 0n && isRationals(towerOf(field).bottom);
}

export function residuesOf<T>(field: Field<T>, p: number): Residues<T> {
  const source = towerOf<T, Rational>(field);
  const tower = towerOf<unknown, number>(traitsOf(field)?.residueRing?.(p) ?? GF(p));
  function residue({ numerator, denominator }: Rational): number {
    if (numerator === 0n) return 0;
    const top = wordResidue(numerator, p);
    if (denominator === 1n) return top;
    return multiplyModulo(top, inverseModulo(wordResidue(denominator, p), p), p);
  }
  return { tower, reduce: (a) => tower.fromCoordinates(source.coordinates(a).map(residue)) };
}

/** A result modulo one prime. Only the images of the highest `rank` are combined. */
export interface Image {
  readonly rank: number;
  readonly residues: readonly number[];
}

/** So many failures in a row point to a zero divisor in the field itself. */
const MOST_FAILURES = 12;

/**
 * Lifts rational numbers from their images modulo primes, until `accept` proves a guess right and
 * returns a result. Gives `undefined` if the images keep failing.
 */
export function liftFromPrimes<T, R>(
  field: Field<T>,
  imageAt: (residues: Residues<T>) => Image | undefined,
  accept: (guess: Rational[], rank: number) => R | undefined,
): R | undefined {
  let primes: number[] = [];
  let images: Image[] = [];
  let [failures, nextAttempt] = [0, 1];
  for (const p of primesBelow(2 ** 31)) {
    checkDeadline();
    let image: Image | undefined;
    try {
      image = imageAt(residuesOf(field, p));
    } catch (error) {
      const code = error instanceof NullstelleError ? error.code : undefined;
      if (code !== "division-by-zero" && code !== "invalid-argument") throw error;
    }
    failures = image === undefined ? failures + 1 : 0;
    if (failures > MOST_FAILURES) return undefined;
    if (image === undefined || image.rank < (images[0]?.rank ?? -Infinity)) continue;
    if (image.rank !== images[0]?.rank) [primes, images, nextAttempt] = [[], [], 1];
    primes.push(p);
    images.push(image);
    if (primes.length < nextAttempt) continue;
    nextAttempt = Math.ceil(1.3 * primes.length);
    const guess = reconstruct(primes, images);
    const result = guess && accept(guess, image.rank);
    if (result !== undefined) return result;
  }
  return undefined;
}

function reconstruct(primes: readonly number[], images: readonly Image[]): Rational[] | undefined {
  const tree = new ChineseRemainder(primes);
  function* combined(): Generator<bigint> {
    for (let i = 0; i < images[0].residues.length; i++) {
      checkDeadline();
      yield tree.combine(images.map((image) => image.residues[i]));
    }
  }
  const lifted = vectorReconstruction(combined(), tree.modulus);
  return lifted && overDenominator(lifted.numerators, lifted.denominator);
}

/** The elements whose coordinates stand one after the other in `flat`. */
export function elementsFrom<E, B>(tower: Tower<E, B>, flat: readonly B[]): E[] {
  return Array.from({ length: flat.length / tower.degree }, (_, i) =>
    tower.fromCoordinates(flat.slice(i * tower.degree, (i + 1) * tower.degree)),
  );
}

/**
 * Lifts the polynomial that `compute` makes from `f` and `g` over a number field. `luckier`
 * says which of two images of different degrees to believe.
 */
export function liftPolynomial<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
  compute: <R>(ring: Field<R>, f: R[], g: R[]) => R[] | undefined,
  luckier: "shorter" | "longer",
  isRight: (guess: T[]) => boolean,
): T[] | undefined {
  return liftFromPrimes(
    field,
    ({ tower, reduce }) => {
      const [first, second] = [f.map(reduce), g.map(reduce)];
      if (tower.top.isZero(first.at(-1)) || tower.top.isZero(second.at(-1))) return undefined;
      const image = compute(tower.top, first, second);
      if (image === undefined) return undefined;
      const rank = luckier === "longer" ? image.length : -image.length;
      return { rank, residues: image.flatMap((c) => tower.coordinates(c)) };
    },
    (flat) => {
      const guess = elementsFrom(towerOf<T, Rational>(field), flat);
      return isRight(guess) ? guess : undefined;
    },
  );
}
