import { Digest, seededRandom } from "@nullstelle/core/internal";
import { factor, rootsInField } from "@nullstelle/factor";
import { GF, univariate, type ExtensionField, type Rational } from "@nullstelle/fields";
import { isPrime, randomPrime } from "@nullstelle/fields/internal";
import type { Algebraic } from "./embeddings.js";

/** By Dedekind's theorem, the cycle types of some elements of the group, one for each place above p. */
function cycleTypes(
  simple: ExtensionField<Rational>,
  f: readonly Algebraic[],
  p: number,
): number[][] {
  const field = GF(p);
  if ([simple.modulus, ...f].flat().some((c) => c.denominator % field.characteristic === 0n))
    return [];
  const reduce = (a: Algebraic): number[] =>
    a.map((c) => field.divide(field.fromInteger(c.numerator), field.fromInteger(c.denominator)));
  return rootsInField(field, reduce(simple.modulus)).flatMap(({ root, multiplicity }) => {
    const { factors } = factor(
      field,
      f.map((c) => univariate.evaluate(field, reduce(c), root)),
    );
    const isUnramified = multiplicity === 1 && factors.every((entry) => entry.multiplicity === 1);
    return isUnramified ? [factors.map((entry) => entry.factor.length - 1)] : [];
  });
}

/**
 * Whether cycle types prove that the group of an irreducible `f` of degree n contains A_n. A cycle
 * of length n - 1, or of a prime length above n/2, makes a transitive group primitive. By Jordan's
 * theorem it then contains A_n if it has a cycle of a prime length that is at most 3 or n - 3.
 */
export function containsAlternatingGroup(
  simple: ExtensionField<Rational>,
  f: readonly Algebraic[],
): boolean {
  const n = f.length - 1;
  // The generators of the group depend on the outcome, so it must not depend on the run's seed.
  const source = seededRandom(0, `cycle types ${new Digest().text(univariate.format(simple, f))}`);
  // Where resolvents can settle any group, a miss costs only time.
  const trials = n <= 6 && simple.degree === 1 ? 40 : 240;
  let [isPrimitive, hasShortCycle] = [false, false];
  for (let trial = 0; trial < trials && !(isPrimitive && hasShortCycle); trial++) {
    for (const type of cycleTypes(simple, f, randomPrime(source, 2 ** 10, 2 ** 16))) {
      // A power of the element is a single cycle of each of these lengths.
      const lengths = type.filter(
        (q) => isPrime(q) && type.filter((other) => other % q === 0).length === 1,
      );
      isPrimitive ||= type.includes(n - 1) || lengths.some((q) => 2 * q > n);
      hasShortCycle ||= lengths.some((q) => q <= Math.max(3, n - 3));
    }
  }
  return isPrimitive && hasShortCycle;
}
