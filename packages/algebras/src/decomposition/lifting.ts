import { currentRun, runSync } from "@nullstelle/core/internal";
import { QQ, type Rational } from "@nullstelle/fields";
import { isRationals, overDenominator } from "@nullstelle/fields/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import {
  idealOfBasis,
  liftShapedImages,
  shapedJobKind,
  WORK_PER_MILLISECOND,
  type ShapedImage,
} from "@nullstelle/groebner/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { PolynomialRing } from "@nullstelle/polynomials";
import { fromSortedTerms, monomialsEqual } from "@nullstelle/polynomials/internal";
import type { Algebra } from "../quotient/algebra.js";
import type { IntegralBasis } from "./integral-basis.js";
import type { Kernel } from "./kernels.js";

/** Up to this dimension, rational arithmetic is about as quick as lifting, and gives a proof. */
const LARGEST_EXACT_DIMENSION = 16;

/** Whether the ideals of an algebra are better found modulo primes than exactly. */
export function isLifted<T>({ field, dimension }: Algebra<T>): boolean {
  return isRationals(field) && dimension > LARGEST_EXACT_DIMENSION && !currentRun().certify;
}

interface Staircase {
  readonly leads: readonly Monomial[];
  readonly standard: readonly Monomial[];
}

/** The coefficients of each tail at all standard monomials, so that a zero changes no shape. */
function toImage(lists: readonly Kernel<number>[][]): ShapedImage<Staircase[][]> {
  const kernels = lists.flat();
  const groups = kernels.map(({ polynomials, monomials }) => polynomials.length * monomials.length);
  const image = new Int32Array(groups.reduce((sum, length) => sum + length, 0));
  let start = 0;
  for (const { polynomials, monomials: standard } of kernels) {
    for (const { coefficients, monomials } of polynomials) {
      for (let k = 1, place = standard.length - 1; k < monomials.length; place--) {
        if (monomialsEqual(monomials[k], standard[place])) image[start + place] = coefficients[k++];
      }
      start += standard.length;
    }
  }
  const shape = lists.map((list) =>
    list.map(({ polynomials, monomials }) => ({
      leads: polynomials.map((f) => f.leadingMonomial),
      standard: monomials,
    })),
  );
  return { shape, groups, image };
}

/**
 * The lists of ideals over QQ of which `idealsIn` computes the images in a ring modulo a prime, or
 * `undefined` for a prime that it cannot use. Probabilistic: the lift is confirmed at a fresh prime.
 */
export function liftIdeals(
  source: IntegralBasis,
  idealsIn: (ring: PolynomialRing<number>) => Kernel<number>[][] | undefined,
): GroebnerBasis<Rational>[][] {
  const { ring, dimension, digest } = source;
  // These jobs run on the calling thread, so their input need not travel.
  const jobs = shapedJobKind<null, Staircase[][]>("ideals", () => (prime) => {
    const kernels = idealsIn(source.ringModulo(prime));
    return kernels && toImage(kernels);
  });
  const milliseconds = 1 + (20 * dimension ** 3) / WORK_PER_MILLISECOND;
  const { shape, fractions } = runSync(
    liftShapedImages(jobs, null, `${digest} ideals`, milliseconds),
  );
  let next = 0;
  return shape.map((list) =>
    list.map(({ leads, standard }) => {
      const { numerators, denominator } = fractions[next++];
      const decreasing = standard.toReversed();
      const polynomials = leads.map((lead, k) => {
        const tail = numerators.slice(k * standard.length, (k + 1) * standard.length).reverse();
        const coefficients = overDenominator(
          tail.filter((c) => c !== 0n),
          denominator,
        );
        const monomials = decreasing.filter((_, place) => tail[place] !== 0n);
        return fromSortedTerms(ring, [QQ.one].concat(coefficients), [lead].concat(monomials));
      });
      return idealOfBasis(ring, polynomials, "probabilistic").basis();
    }),
  );
}
