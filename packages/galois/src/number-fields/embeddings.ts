import {
  fieldNorm,
  primitiveElement,
  QQ,
  rational,
  univariate,
  type ExtensionField,
  type Field,
  type Rational,
} from "@nullstelle/fields";
import { clearDenominators, elementAt, integerGcd } from "@nullstelle/fields/internal";
import type { Approximation } from "@nullstelle/roots";
import type { Ball } from "@nullstelle/roots/internal";
import { complexRootsOf, evaluateBalls, fractionBall, mayVanish, withEnoughBits } from "./balls.js";

/** An element of QQ(α), as a polynomial in α. */
export type Algebraic = readonly Rational[];

/** One embedding of the field into the complex numbers, and the roots of the polynomial there. */
export interface Embedding {
  readonly generator: Ball;
  readonly roots: readonly Ball[];
}

/** A monic separable polynomial over a number field, under all embeddings of that field. */
export interface Setting<T> {
  readonly simple: ExtensionField<Rational>;
  readonly polynomial: readonly Algebraic[];
  /** Multiplying by these makes α and the roots algebraic integers. */
  readonly generatorScale: bigint;
  readonly rootScale: bigint;
  /** For each embedding and root, the index of its irreducible factor. */
  readonly factorOf: readonly (readonly number[])[];
  /** The roots under embedding 0, which are those that the group permutes. */
  readonly approximations: readonly Approximation[];
  at(bits: number): Embedding[];
  toSimple(a: T): Algebraic;
  fromSimple(a: Algebraic): T;
}

export function embedded(a: Algebraic, generator: Ball, bits: number): Ball {
  return evaluateBalls(
    a.map((c) => fractionBall(c, bits)),
    generator,
    bits,
  );
}

/** The product of the conjugates of `f`, from its values. */
function normOf(simple: ExtensionField<Rational>, f: readonly Algebraic[]): Rational[] {
  if (simple.degree === 1) return f.map((c) => c[0] ?? QQ.zero);
  const points = Array.from({ length: simple.degree * (f.length - 1) + 1 }, (_, i) =>
    elementAt(QQ, i),
  );
  const values = points.map((point) =>
    fieldNorm(simple, univariate.evaluate(simple, f, simple.embed(point))),
  );
  return univariate.interpolate(QQ, points, values);
}

/** The largest real root first, as in a = √2; else one above the real axis, as in a = i. */
function preferredFirst(roots: readonly Approximation[]): number[] {
  const real = roots.findLastIndex(({ im }) => im.isZero());
  const first = real >= 0 ? real : roots.findLastIndex(({ im }) => im.isPositive());
  return [first, ...[...roots.keys()].filter((i) => i !== first)];
}

/** A small multiplier that makes the roots of a monic polynomial with these denominators integral. */
function integralScale(denominators: readonly bigint[]): bigint {
  return denominators
    .toReversed()
    .reduce((scale, d, weight) => scale * (d / integerGcd(d, scale ** BigInt(weight))), 1n);
}

export function settingOf<T>(field: Field<T>, irreducibles: readonly T[][]): Setting<T> {
  const { field: simple, toSimple, fromSimple } = primitiveElement<T, Rational>(field);
  const factors = irreducibles.map((factor) => factor.map(toSimple));
  const polynomial = univariate.product(simple, factors);
  const generators = complexRootsOf(simple.modulus);
  const order = preferredFirst(generators.approximations);
  const candidates = complexRootsOf(univariate.squarefreePart(QQ, normOf(simple, polynomial)));

  // Once as many candidates are left as a factor has roots, they are its roots.
  const chosen = withEnoughBits(64, (bits) => {
    const [values, roots] = [generators.at(bits), candidates.at(bits)];
    const found = order.map((j) => {
      const images = factors.map((factor) => factor.map((c) => embedded(c, values[j], bits)));
      return roots.flatMap((root, index) =>
        images.flatMap((image, factor) =>
          mayVanish(evaluateBalls(image, root, bits)) ? [{ index, factor }] : [],
        ),
      );
    });
    return found.every((list) => list.length === polynomial.length - 1) ? found : undefined;
  });

  const generatorScale = integralScale(simple.modulus.map((c) => c.denominator));
  const denominatorOf = (a: Algebraic): bigint =>
    clearDenominators(a.map((c, i) => QQ.divide(c, rational(generatorScale ** BigInt(i)))))
      .denominator;
  return {
    simple,
    polynomial,
    generatorScale,
    rootScale: integralScale(polynomial.map(denominatorOf)),
    factorOf: chosen.map((list) => list.map(({ factor }) => factor)),
    approximations: chosen[0].map(({ index }) => candidates.approximations[index]),
    at(bits) {
      const [values, roots] = [generators.at(bits), candidates.at(bits)];
      return order.map((j, e) => ({
        generator: values[j],
        roots: chosen[e].map(({ index }) => roots[index]),
      }));
    },
    toSimple,
    fromSimple,
  };
}

/** The square of the product of the differences of the roots of a monic polynomial. */
export function discriminantOf<T>(field: Field<T>, f: readonly T[]): T {
  const resultant = univariate.resultant(field, f, univariate.derivative(field, f));
  return (f.length - 1) % 4 < 2 ? resultant : field.negate(resultant);
}

/**
 * An integer that clears the coordinates of every algebraic integer in the basis of products of α
 * and `levels` roots: each level of such a tower costs at most one discriminant.
 */
export function basisDenominator(setting: Setting<unknown>, levels: number): bigint {
  const { simple, polynomial, generatorScale, rootScale } = setting;
  const scaled = (discriminant: Rational, scale: bigint, exponent: number): bigint =>
    QQ.multiply(discriminant, rational(scale ** BigInt(exponent))).numerator;
  const [d, n] = [simple.degree, polynomial.length - 1];
  const ofRoots = scaled(
    fieldNorm(simple, discriminantOf(simple, polynomial)),
    rootScale,
    d * n * (n - 1),
  );
  return (
    scaled(discriminantOf(QQ, simple.modulus), generatorScale, d * (d - 1)) *
    ofRoots ** BigInt(levels)
  );
}
