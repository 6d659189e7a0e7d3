import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { rational, univariate, type Rational } from "@nullstelle/fields";
import {
  bitLength,
  compareRationals,
  divideIntegerPolynomials,
  integerSquareRoot,
  randomPrime,
  rationalReconstruction,
} from "@nullstelle/fields/internal";
import { equalDegreeFactors } from "../finite/cantor-zassenhaus.js";
import { distinctDegreeParts, type DegreePart } from "../finite/distinct-degree.js";
import { HenselLifting, imageOf } from "../lifting/hensel.js";
import { balanced, exponentFor, integerPrime, primeSource, type IntegerPrime } from "./primes.js";

/** The product of the linear factors modulo a prime; absent if there is none. */
interface RootImage {
  readonly prime: IntegerPrime;
  readonly part: DegreePart<number> | undefined;
}

/** Finds images in which every root is simple. Small primes cost least, so it starts with them. */
function rootImages(subject: readonly bigint[]): (f: readonly bigint[]) => RootImage {
  const source = primeSource(subject);
  let low = 64;
  return (f) => {
    for (let failures = 0; ; failures++) {
      checkDeadline();
      invariant(failures < 1000, "the polynomial is squarefree");
      const prime = integerPrime(randomPrime(source, low, 4 * low));
      const field = prime.residueField;
      const image = univariate.monic(field, imageOf(prime, f));
      if (image.length === f.length) {
        const [part] = distinctDegreeParts(field, image, 1);
        const derivative = univariate.derivative(field, image);
        if (!part || univariate.gcd(field, part.product, derivative).length === 1) {
          return { prime, part };
        }
      }
      low = Math.min(4 * low, 2 ** 28);
    }
  };
}

/** Bounds the bits of the leading coefficient times a root, by Fujiwara's bound on the roots. */
function scaledRootBits(f: readonly bigint[]): number {
  const degree = f.length - 1;
  const lead = bitLength(f[degree]);
  let rootBits = -Infinity;
  for (let i = 0; i < degree; i++) {
    rootBits = Math.max(rootBits, (bitLength(f[i]) - lead + 1) / (degree - i));
  }
  return lead + Math.ceil(rootBits) + 1;
}

function rootsOfLowDegree([c, b, a]: readonly bigint[]): Rational[] {
  if (b === undefined) return [];
  if (a === undefined) return [rational(-c, b)];
  const discriminant = b * b - 4n * a * c;
  const root = discriminant > 0n ? integerSquareRoot(discriminant) : 0n;
  if (root * root !== discriminant) return [];
  return [rational(-b - root, 2n * a), rational(-b + root, 2n * a)];
}

/**
 * The rational roots of a primitive squarefree f, and f without their linear factors.
 *
 * Each round lifts the roots modulo a prime to a higher precision, and divides out those that
 * turn out to be rational. That all are found is proved by a prime with no root left, or else by a
 * precision past the bound on the roots. So short roots of a long polynomial cost little.
 */
export function splitRationalRoots(f: readonly bigint[]): { roots: Rational[]; rest: bigint[] } {
  const roots = f[0] === 0n ? [rational(0n)] : [];
  let rest = f.slice(roots.length);
  function divideOut(root: Rational): boolean {
    const quotient = divideIntegerPolynomials(rest, [-root.numerator, root.denominator]);
    if (quotient === undefined) return false;
    roots.push(root);
    rest = quotient;
    return true;
  }

  let nextImage: ReturnType<typeof rootImages> | undefined;
  for (let round = 0; rest.length > 3; round++) {
    nextImage ??= rootImages(f);
    const neededBits = scaledRootBits(rest) + 1;
    let { prime, part } = nextImage(rest);
    for (let more = neededBits < 128 ? 1 : 2 + 2 * round; part && more > 0; more--) {
      const other = nextImage(rest);
      if (!other.part || other.part.product.length < part.product.length) ({ prime, part } = other);
    }
    if (part === undefined) return { roots, rest };

    const isLast = neededBits <= 128 * 4 ** round;
    const lifting = new HenselLifting(prime, rest, equalDegreeFactors(prime.residueField, part));
    lifting.liftTo(exponentFor(prime, isLast ? neededBits : 64 * 4 ** round));
    const modulus = BigInt(prime.value) ** BigInt(lifting.exponent);
    const lead = rest[rest.length - 1];
    const unexplained = lifting.factors.filter(([constant]) => {
      checkDeadline();
      const candidate = isLast
        ? rational(balanced(-constant * lead, modulus), lead)
        : rationalReconstruction(-constant, modulus);
      return candidate === undefined || !divideOut(candidate);
    });
    if (isLast || unexplained.length === 0) return { roots, rest };
  }
  rootsOfLowDegree(rest).forEach(divideOut);
  return { roots, rest };
}

/** The rational roots of a primitive squarefree integer polynomial, in increasing order. Proved. */
export function rationalRootsOfSquarefree(f: readonly bigint[]): Rational[] {
  return splitRationalRoots(f).roots.sort(compareRationals);
}
