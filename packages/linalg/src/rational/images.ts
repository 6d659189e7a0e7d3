import {
  checkDeadline,
  Digest,
  invariant,
  randomFor,
  reportProgress,
} from "@nullstelle/core/internal";
import {
  ChineseRemainder,
  inverseModulo,
  multiplyModulo,
  primesBelow,
  reduceModuloPrimes,
  vectorReconstruction,
} from "@nullstelle/fields/internal";
import { NARROW_LIMIT } from "@nullstelle/kernels/internal";
import type { Rows } from "../rows.js";
import { rowOf, type Packed } from "../word/packed.js";

/** A rational matrix as integer rows, each over its own denominator. */
export type ScaledRows = readonly {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}[];

export interface Image {
  readonly prime: number;
  readonly matrix: Packed;
}

/** Images held at once have at most this many entries in all. */
const MOST_BATCH_ENTRIES = 2 ** 22;

/** Every result that is lifted from these primes is proved: an unlucky one only costs time. */
function primesFor(rows: Rows<bigint>): Generator<number, void> {
  const digest = new Digest();
  for (const row of rows)
    for (const entry of row) if (entry !== 0n) digest.word(Number(BigInt.asUintN(32, entry)));
  return primesBelow(NARROW_LIMIT - randomFor(`matrix primes ${digest.toString()}`).below(2 ** 21));
}

/** The images of a matrix modulo distinct primes that divide no denominator. */
export function* imagesOf(rows: ScaledRows, columnCount: number): Generator<Image, never> {
  const supply = primesFor(rows.map((row) => row.numerators));
  const entries = rows.flatMap((row) => row.numerators);
  const denominators = rows.map((row) => row.denominator);
  for (
    let size = 1;
    ;
    size = Math.min(2 * size, 256, Math.ceil(MOST_BATCH_ENTRIES / entries.length))
  ) {
    const primes = Array.from({ length: size }, () => {
      const { value } = supply.next();
      invariant(value !== undefined, "the primes suffice for a matrix");
      return value;
    });
    const [numerators, scales] = [entries, denominators].map((list) =>
      reduceModuloPrimes(list, primes),
    );
    for (const [k, prime] of primes.entries()) {
      checkDeadline();
      if (scales[k].includes(0)) continue;
      const matrix = { entries: numerators[k], rowCount: rows.length, columnCount };
      scales[k].forEach((scale, i) => {
        if (scale === 1) return;
        const [row, inverse] = [rowOf(matrix, i), inverseModulo(scale, prime)];
        for (let j = 0; j < columnCount; j++) row[j] = multiplyModulo(row[j], inverse, prime);
      });
      yield { prime, matrix };
    }
  }
}

/** The integers below 2^`bits` in absolute value whose residues `compute` gives for each image. */
export function liftWithinBound(
  images: Iterator<Image, never>,
  bits: number,
  compute: (image: Image) => ArrayLike<number>,
): bigint[] {
  const primes: number[] = [];
  const residues: ArrayLike<number>[] = [];
  for (let reached = 0; reached < bits + 2;) {
    const image = images.next().value;
    if (primes.length % 32 === 31)
      reportProgress("matrices modulo primes", Math.floor(reached), Math.ceil(bits + 2));
    primes.push(image.prime);
    residues.push(compute(image));
    reached += Math.log2(image.prime);
  }
  const tree = new ChineseRemainder(primes);
  return Array.from(residues[0], (_, i) => {
    checkDeadline();
    return tree.combineSigned(residues.map((list) => list[i]));
  });
}

/** Residues of one vector of fractions, collected prime by prime. */
export class Residues {
  private readonly primes: number[] = [];
  private readonly lists: ArrayLike<number>[] = [];
  private due = 1;

  /** Takes in one more prime. Each time their number has grown by half, guesses the vector. */
  add(
    prime: number,
    list: ArrayLike<number>,
  ): { numerators: bigint[]; denominator: bigint } | undefined {
    const { primes, lists } = this;
    primes.push(prime);
    lists.push(list);
    if (primes.length < this.due) return undefined;
    this.due = Math.ceil(1.5 * primes.length);
    const tree = new ChineseRemainder(primes);
    function* combined(): Generator<bigint> {
      for (let i = 0; i < list.length; i++) {
        checkDeadline();
        yield tree.combine(lists.map((residues) => residues[i]));
      }
    }
    return vectorReconstruction(combined(), tree.modulus);
  }
}
