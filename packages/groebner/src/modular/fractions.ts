import { checkDeadline, type JobKind } from "@nullstelle/core/internal";
import {
  bitLength,
  ChineseRemainder,
  integerLcm,
  multiplyModulo,
  rationalReconstruction,
} from "@nullstelle/fields/internal";
import { requireJobData } from "./job-data.js";

/** Fractions over one positive denominator, which need not be the least. */
export interface Fractions {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

/** Residues of fractions, all of the first one, then all of the second, and so on. */
export interface ReconstructionJob {
  readonly residues: Int32Array;
  /** What is known of the common denominator. */
  readonly denominator: bigint;
  /** By how many bits the modulus must exceed what a result needs. */
  readonly margin: number;
}

/** A factor that the known denominator lacks is first looked for among those of this many bits. */
const SMALL_FACTOR_BITS = 40;

/** The factor that turns the fraction with this residue into an integer, and that integer. */
function missingFactor(
  residue: bigint,
  modulus: bigint,
  bits: number,
  margin: number,
): { numerator: bigint; denominator: bigint } | undefined {
  const lopsided = [bits - margin - SMALL_FACTOR_BITS, (3 * bits) >> 2].filter(
    (size) => size > bits / 2 + margin,
  );
  for (const bound of [...lopsided.map((size) => 1n << BigInt(size)), undefined]) {
    const fraction = rationalReconstruction(residue, modulus, bound);
    if (
      fraction &&
      bitLength(fraction.numerator) + bitLength(fraction.denominator) + margin <= bits
    )
      return fraction;
  }
  return undefined;
}

/** The fractions with these residues, or `undefined` if the primes do not suffice for all of them. */
export function reconstruct(
  remainders: ChineseRemainder,
  job: ReconstructionJob,
): Fractions | undefined {
  const { primes, modulus } = remainders;
  const bits = bitLength(modulus);
  const bound = modulus >> BigInt(job.margin);
  const scaled = new Int32Array(primes.length);
  let { denominator } = job;
  let factors = remainders.split(denominator);
  let numerators: bigint[] = [];
  for (let first = 0; first < job.residues.length; first += primes.length) {
    checkDeadline();
    for (let k = 0; k < primes.length; k++)
      scaled[k] = multiplyModulo(job.residues[first + k], factors[k], primes[k]);
    const residue = remainders.combine(scaled);
    if (residue <= bound) {
      numerators.push(residue);
    } else if (modulus - residue <= bound) {
      numerators.push(residue - modulus);
    } else {
      const fraction = missingFactor(residue, modulus, bits, job.margin);
      if (fraction === undefined) return undefined;
      denominator *= fraction.denominator;
      factors = remainders.split(denominator);
      numerators = numerators.map((numerator) => numerator * fraction.denominator);
      numerators.push(fraction.numerator);
    }
  }
  return { numerators, denominator };
}

/** Chinese remaindering and rational reconstruction for the primes that are shared. */
export const reconstructionJobs: JobKind<
  readonly number[],
  ReconstructionJob,
  Fractions | undefined
> = {
  name: "reconstruction",
  prepare(primes) {
    requireJobData(Array.isArray(primes) && primes.length > 0 && primes.every(Number.isInteger));
    const remainders = new ChineseRemainder(primes);
    return (job) => {
      requireJobData(
        job?.residues instanceof Int32Array &&
          typeof job.denominator === "bigint" &&
          Number.isInteger(job.margin),
      );
      return reconstruct(remainders, job);
    };
  },
};

/** The parts one after another, over one denominator. */
export function concatenate(parts: readonly Fractions[]): Fractions {
  const denominator = parts
    .map((part) => part.denominator)
    .reduce((a, b) => (a === b ? a : integerLcm(a, b)), parts[0]?.denominator ?? 1n);
  const numerators = parts.flatMap((part) => {
    const factor = denominator / part.denominator;
    return factor === 1n ? part.numerators : part.numerators.map((numerator) => numerator * factor);
  });
  return { numerators, denominator };
}

/** Whether `residues` are the fractions modulo `prime`. */
export function reducesTo(
  { numerators, denominator }: Fractions,
  prime: number,
  residues: ArrayLike<number>,
): boolean {
  const modulus = BigInt(prime);
  const factor = Number(denominator % modulus);
  return (
    factor !== 0 &&
    numerators.length === residues.length &&
    numerators.every(
      (numerator, k) =>
        (Number(numerator % modulus) - multiplyModulo(residues[k], factor, prime)) % prime === 0,
    )
  );
}
