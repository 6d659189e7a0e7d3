import { currentRun, runSync } from "@nullstelle/core/internal";
import { GF, QQ, type Rational } from "@nullstelle/fields";
import {
  inverseModulo,
  isRationals,
  multiplyModulo,
  overDenominator,
  wordResidue,
} from "@nullstelle/fields/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import {
  digestSystem,
  idealOfBasis,
  integerSystem,
  liftShapedImages,
  shapedJobKind,
  WORK_PER_MILLISECOND,
  type IntegerSystem,
  type ShapedImage,
} from "@nullstelle/groebner/internal";
import { degrevlex, type Monomial } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { fromSortedTerms, monomialsEqual } from "@nullstelle/polynomials/internal";
import { degrevlexSpace } from "../modular/separation.js";
import type { Algebra } from "../quotient/algebra.js";
import type { Kernel } from "./kernels.js";

/** Up to this dimension, rational arithmetic is about as quick as lifting, and gives a proof. */
const LARGEST_EXACT_DIMENSION = 16;

/** Whether the ideals of an algebra are better found modulo primes than exactly. */
export function isLifted<T>({ field, dimension }: Algebra<T>): boolean {
  return isRationals(field) && dimension > LARGEST_EXACT_DIMENSION && !currentRun().certify;
}

/** The integers modulo `prime`, divided by `denominator`; `undefined` if the prime divides that. */
export function residuesOver(
  integers: readonly bigint[],
  denominator: bigint,
  prime: number,
): number[] | undefined {
  const residue = wordResidue(denominator, prime);
  if (residue === 0) return undefined;
  const inverse = inverseModulo(residue, prime);
  return integers.map((c) => multiplyModulo(wordResidue(c, prime), inverse, prime));
}

/** A degrevlex basis over QQ, ready to be reduced modulo many primes. */
export class IntegralBasis {
  readonly ring: PolynomialRing<Rational>;
  readonly dimension: number;
  readonly digest: string;
  private readonly system: IntegerSystem;

  constructor(readonly basis: GroebnerBasis<Rational>) {
    this.ring = basis.ring;
    this.dimension = Number(basis.degree);
    this.system = integerSystem(degrevlexSpace(this.ring.variables.length), basis.polynomials);
    this.digest = digestSystem(this.system);
  }

  ringModulo(prime: number): PolynomialRing<number> {
    return polynomialRing(GF(prime), this.ring.variables, degrevlex);
  }

  /** The image, which is again a reduced basis; `undefined` if the prime divides a denominator. */
  imageIn(ring: PolynomialRing<number>): Polynomial<number>[] | undefined {
    const prime = Number(ring.characteristic);
    const image: Polynomial<number>[] = [];
    for (const { coefficients, monomials } of this.system.generators) {
      const residues = residuesOver(coefficients, coefficients[0], prime);
      if (residues === undefined) return undefined;
      const kept = monomials.filter((_, k) => residues[k] !== 0);
      image.push(fromSortedTerms(ring, residues.filter(Boolean), kept));
    }
    return image;
  }
}

interface Staircase {
  readonly leads: readonly Monomial[];
  readonly standard: readonly Monomial[];
}

/** The coefficients of each tail at all standard monomials, so that a zero changes no shape. */
function toImage(kernels: readonly Kernel<number>[]): ShapedImage<Staircase[]> {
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
  const shape = kernels.map(({ polynomials, monomials }) => ({
    leads: polynomials.map((f) => f.leadingMonomial),
    standard: monomials,
  }));
  return { shape, groups, image };
}

/**
 * The ideals over QQ of which `idealsIn` computes the images in a ring modulo a prime, or
 * `undefined` for a prime that it cannot use. Probabilistic: the lift is confirmed at a fresh prime.
 */
export function liftIdeals(
  source: IntegralBasis,
  idealsIn: (ring: PolynomialRing<number>) => readonly Kernel<number>[] | undefined,
): GroebnerBasis<Rational>[] {
  const { ring, dimension, digest } = source;
  // These jobs run on the calling thread, so their input need not travel.
  const jobs = shapedJobKind<null, Staircase[]>("ideals", () => (prime) => {
    const kernels = idealsIn(source.ringModulo(prime));
    return kernels && toImage(kernels);
  });
  const milliseconds = 1 + (20 * dimension ** 3) / WORK_PER_MILLISECOND;
  const { shape, fractions } = runSync(
    liftShapedImages(jobs, null, `${digest} ideals`, milliseconds),
  );
  return shape.map(({ leads, standard }, j) => {
    const { numerators, denominator } = fractions[j];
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
  });
}
