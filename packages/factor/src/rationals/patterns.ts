import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { univariate } from "@nullstelle/fields";
import { bitLength, heightBits, primesBelow } from "@nullstelle/fields/internal";
import { NARROW_LIMIT } from "@nullstelle/kernels/internal";
import { equalDegreeFactors } from "../finite/cantor-zassenhaus.js";
import { distinctDegreeParts, type DegreePart } from "../finite/distinct-degree.js";
import { imageOf } from "../lifting/hensel.js";
import { integerPrime, primeSource, type IntegerPrime } from "./primes.js";

/**
 * Some of the irreducible factors of f modulo a prime. One irreducible factor of f over the
 * integers takes in all that are missing, of which there is at least one.
 */
export interface ModularFactors {
  readonly prime: IntegerPrime;
  readonly factors: number[][];
}

interface Image {
  readonly prime: IntegerPrime;
  readonly parts: DegreePart<number>[];
}

function degreesOf(parts: readonly DegreePart<number>[]): number[] {
  return parts.flatMap(({ degree, product }) =>
    new Array<number>((product.length - 1) / degree).fill(degree),
  );
}

function countBits(set: bigint): number {
  return set.toString(2).replaceAll("0", "").length;
}

/**
 * Factors f modulo a few primes, by degree only. The degree of a true factor is a sum of modular
 * degrees for each prime; returns `undefined` if no degree up to half that of f is left, which
 * proves f irreducible. Otherwise returns the image with the fewest factors that matter.
 *
 * Requires a squarefree f of degree at least 4 without rational roots.
 */
export function modularFactors(f: readonly bigint[]): ModularFactors | undefined {
  const degree = f.length - 1;
  // Bit d is set if f may have a factor of degree d.
  let possible = (2n << BigInt(degree >> 1)) - 4n;
  const largest = (): number => bitLength(possible) - 1;
  const relevant = ({ parts }: Image): DegreePart<number>[] =>
    parts.filter((part) => part.degree <= largest());
  const count = (image: Image): number => degreesOf(relevant(image)).length;
  // The longer the coefficients, the more a lifting costs, and the more primes are worth trying.
  const patience = 1 + Math.floor(Math.log2(1 + heightBits(f) / 128));

  let best: Image | undefined;
  let stalls = 0;
  for (const value of primesBelow(NARROW_LIMIT - primeSource(f).below(2 ** 22))) {
    checkDeadline();
    const prime = integerPrime(value);
    const field = prime.residueField;
    const reduced = univariate.monic(field, imageOf(prime, f));
    if (reduced.length < f.length || reduced[0] === 0) continue;
    if (univariate.gcd(field, reduced, univariate.derivative(field, reduced)).length > 1) continue;

    const image = { prime, parts: [...distinctDegreeParts(field, reduced, largest())] };
    const before = countBits(possible);
    possible &= degreesOf(image.parts).reduce((sums, d) => sums | (sums << BigInt(d)), 1n);
    if (possible === 0n) return undefined;
    if (best === undefined || count(image) < count(best)) best = image;
    if (3 * countBits(possible) > 2 * before) stalls++;
    if (stalls >= patience + Math.max(0, Math.log2(count(best) / 8))) break;
  }
  invariant(best, "some prime keeps the polynomial squarefree");

  // Modular factors above the largest possible degree lie in the one factor above half the degree.
  const { prime } = best;
  const factors = relevant(best).flatMap((part) => equalDegreeFactors(prime.residueField, part));
  if (factors.reduce((sum, g) => sum + g.length - 1, 0) === degree) factors.pop();
  return { prime, factors };
}
