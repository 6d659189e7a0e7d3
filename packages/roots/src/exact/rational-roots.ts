import { checkDeadline } from "@nullstelle/core/internal";
import { rational, type Rational } from "@nullstelle/fields";
import {
  absolute,
  integerInverseModulo,
  isPrime,
  modulo,
  wordResidue,
} from "@nullstelle/fields/internal";
import type { Evaluator } from "../evaluation/evaluator.js";
import { refineDisc, type RootDisc } from "../isolation/disc.js";
import { rootBound } from "../isolation/start.js";
import { mayEqual } from "../numbers/ball.js";
import {
  fractionOver,
  homogeneousValue,
  shortFraction,
  SPARE_BITS,
  toleranceForDenominator,
} from "./fractions.js";

/** The roots modulo p < 2^26, by trying every residue; undefined if one of them is multiple. */
function simpleRootsModulo(f: Evaluator, p: number): number[] | undefined {
  const image = f.coefficients.map((coefficient) => wordResidue(coefficient, p));
  const reduce = (n: number): number => n - Math.floor(n / p) * p;
  const values = new Float64Array(p);
  for (let power = f.degree; power >= 0; power--) {
    checkDeadline();
    for (let x = 0; x < p; x++) values[x] = reduce(values[x] * x + image[power]);
  }
  const roots: number[] = [];
  for (let x = 0; x < p; x++) {
    if (values[x] !== 0) continue;
    let slope = 0;
    for (let power = f.degree; power > 0; power--) {
      slope = reduce(slope * x + reduce(power * image[power]));
    }
    if (slope === 0) return undefined;
    roots.push(x);
  }
  return roots;
}

/** Lifts a simple root modulo p to one modulo p^exponent. */
function lift(f: Evaluator, root: number, p: number, exponent: number): bigint {
  if (exponent === 1) return BigInt(root);
  const half = (exponent + 1) >> 1;
  const known = lift(f, root, p, half);
  function valueModulo({ coefficients }: Evaluator, modulus: bigint): bigint {
    checkDeadline();
    return coefficients.reduceRight((value, c) => (value * known + c) % modulus, 0n);
  }
  const [small, large] = [BigInt(p) ** BigInt(half), BigInt(p) ** BigInt(exponent)];
  const inverse = integerInverseModulo(modulo(valueModulo(f.derivative, small), small), small);
  return modulo(known - valueModulo(f, large) * (inverse ?? 0n), large);
}

/** Fractions that include all rational roots, if a prime leaves fewer than `most` to look at. */
function modularCandidates(f: Evaluator, most: number): Rational[] | undefined {
  const leading = f.coefficients[f.degree];
  let best: { p: number; roots: number[] } | undefined;
  for (let p = f.degree + 1, tried = 0; tried < (best === undefined ? 8 : 3) && p < 2 ** 26; p++) {
    if (!isPrime(p) || wordResidue(leading, p) === 0) continue;
    tried++;
    const roots = simpleRootsModulo(f, p);
    if (roots !== undefined && roots.length < (best?.roots.length ?? most)) best = { p, roots };
    if (best?.roots.length === 0) break;
  }
  if (best === undefined) return undefined;
  const { p, roots } = best;
  const bits = Math.max(0, Math.ceil(f.sizes[f.degree] + rootBound(f))) + 1;
  const exponent = Math.ceil((bits + SPARE_BITS) / Math.log2(p));
  const modulus = BigInt(p) ** BigInt(exponent);
  return roots.flatMap((root) => {
    const residue = modulo(leading * lift(f, root, p, exponent), modulus);
    const multiple = 2n * residue > modulus ? residue - modulus : residue;
    return absolute(multiple) >> BigInt(bits) === 0n ? [rational(multiple, leading)] : [];
  });
}

function isRoot({ coefficients, degree }: Evaluator, value: Rational): boolean {
  return (
    coefficients[degree] % value.denominator === 0n &&
    homogeneousValue(coefficients, degree, value) === 0n
  );
}

/** Refines a real disc until it shows a rational root or rules one out. Short ones show early. */
function rationalRootIn(f: Evaluator, start: RootDisc): Rational | undefined {
  const enough = -f.sizes[f.degree] - 10;
  let disc = start;
  for (let bits = 64; 4 * toleranceForDenominator(bits) > enough; bits *= 2) {
    disc = refineDisc(f, disc, toleranceForDenominator(bits));
    const value = shortFraction(disc, bits);
    if (value !== undefined && isRoot(f, value)) return value;
  }
  const value = fractionOver(refineDisc(f, disc, enough), f.coefficients[f.degree]);
  return value !== undefined && isRoot(f, value) ? value : undefined;
}

/**
 * For each disc of the squarefree f, its root if that is rational. Such a root is a multiple of
 * 1/lc(f). Where that takes many bits of many real roots, lifting the few roots modulo a prime is
 * cheaper than refining them all.
 */
export function rationalRoots(f: Evaluator, discs: readonly RootDisc[]): (Rational | undefined)[] {
  const realCount = discs.filter((disc) => disc.im === 0n).length;
  const isDear = realCount > 4 && f.degree > 24 && realCount * f.sizes[f.degree] > 32 * f.degree;
  const candidates = isDear ? modularCandidates(f, realCount) : undefined;
  return discs.map((disc) => {
    if (disc.im !== 0n) return undefined;
    if (candidates === undefined) return rationalRootIn(f, disc);
    return candidates.find((value) => mayEqual(disc, value) && isRoot(f, value));
  });
}
