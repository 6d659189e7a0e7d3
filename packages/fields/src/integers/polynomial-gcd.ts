import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { divideWordPolynomials, wordPolynomialGcd } from "../univariate/word.js";
import { absolute, bitLength } from "./basic.js";
import { ChineseRemainder } from "./chinese-remainder.js";
import { integerGcd } from "./gcd.js";
import { divideIntegerPolynomials, primitivePart } from "./polynomials.js";
import { primesBelow } from "./primes.js";
import { vectorReconstruction } from "./reconstruction.js";
import { inverseModulo, multiplyModulo, wordResidue } from "./word.js";

/** A primitive gcd with a positive leading coefficient, and the two inputs divided by it. */
export interface IntegerGcd {
  readonly gcd: bigint[];
  readonly firstCofactor: bigint[];
  readonly secondCofactor: bigint[];
}

/** The images of `f` modulo each of the primes. */
export function reduceModuloPrimes(f: readonly bigint[], primes: readonly number[]): Int32Array[] {
  const tree = new ChineseRemainder(primes);
  const images = primes.map(() => new Int32Array(f.length));
  f.forEach((c, i) => {
    checkDeadline();
    if (c !== 0n) tree.split(c).forEach((residue, k) => (images[k][i] = residue));
  });
  return images;
}

/**
 * Guesses a divisor from its monic images: first scaled by `lead`, a multiple of its leading
 * coefficient, then as fractions, which needs fewer primes when `lead` is far too large.
 */
function* candidates(
  primes: readonly number[],
  images: readonly ArrayLike<number>[],
  lead: bigint,
): Generator<bigint[]> {
  const tree = new ChineseRemainder(primes);
  const length = images[0].length;
  const leads = tree.split(lead);
  const bound = tree.modulus >> 16n;
  const scaled: bigint[] = [];
  for (let i = 0; i < length && lead < bound; i++) {
    checkDeadline();
    const c = tree.combineSigned(primes.map((p, k) => multiplyModulo(images[k][i], leads[k], p)));
    if (absolute(c) > bound) break;
    scaled.push(c);
  }
  if (scaled.length === length) yield primitivePart(scaled);
  if (bitLength(lead) < 32) return;
  function* residues(): Generator<bigint> {
    for (let i = 0; i < length; i++) {
      checkDeadline();
      yield tree.combine(images.map((image) => image[i]));
    }
  }
  const fractions = vectorReconstruction(residues(), tree.modulus);
  if (fractions !== undefined && lead % fractions.denominator === 0n) yield fractions.numerators;
}

/** The monic f/gcd modulo p. */
function cofactorImage(p: number, f: Int32Array, gcd: readonly number[]): number[] {
  const inverse = inverseModulo(f[f.length - 1], p);
  return divideWordPolynomials(p, f, gcd).quotient.map((c) => multiplyModulo(c, inverse, p));
}

/**
 * The gcd of two nonzero integer polynomials up to a constant, from its images modulo primes. If
 * it takes up most of the shorter one, the other factor of that is lifted instead. The result is
 * proved: a common divisor whose degree reaches that of an image is the gcd.
 */
export function integerPolynomialGcd(f: readonly bigint[], g: readonly bigint[]): IntegerGcd {
  if (f.length < g.length) {
    const { gcd, firstCofactor, secondCofactor } = integerPolynomialGcd(g, f);
    return { gcd, firstCofactor: secondCofactor, secondCofactor: firstCofactor };
  }
  const [leadOfF, leadOfG] = [f[f.length - 1], g[g.length - 1]];
  const supply = primesBelow(2 ** 31);
  let commonLead: bigint | undefined;
  let primes: number[] = [];
  let images: number[][] = [];
  let length = Infinity;
  const liftsCofactor = (): boolean => 2 * length > g.length + 1;
  for (;;) {
    const batch: number[] = [];
    while (batch.length <= primes.length >> 1) {
      const { value: p } = supply.next();
      invariant(p, "the primes suffice for a gcd");
      if (wordResidue(leadOfF, p) !== 0 && wordResidue(leadOfG, p) !== 0) batch.push(p);
    }
    const [imagesOfF, imagesOfG] = [reduceModuloPrimes(f, batch), reduceModuloPrimes(g, batch)];
    for (const [k, p] of batch.entries()) {
      checkDeadline();
      const image = wordPolynomialGcd(p, imagesOfF[k], imagesOfG[k]);
      if (image.length === 1) return { gcd: [1n], firstCofactor: [...f], secondCofactor: [...g] };
      if (image.length > length) continue;
      if (image.length < length) [primes, images, length] = [[], [], image.length];
      primes.push(p);
      images.push(liftsCofactor() ? cofactorImage(p, imagesOfG[k], image) : image);
    }
    const lead = liftsCofactor()
      ? absolute(leadOfG)
      : (commonLead ??= integerGcd(leadOfF, leadOfG));
    for (const lifted of candidates(primes, images, lead)) {
      const other = divideIntegerPolynomials(g, lifted);
      if (other === undefined) continue;
      const gcd = liftsCofactor() ? primitivePart(other) : lifted;
      const firstCofactor = divideIntegerPolynomials(f, gcd);
      if (firstCofactor === undefined) continue;
      const unit = other[other.length - 1] / gcd[gcd.length - 1];
      const secondCofactor = liftsCofactor() ? lifted.map((c) => c * unit) : other;
      return { gcd, firstCofactor, secondCofactor };
    }
  }
}
