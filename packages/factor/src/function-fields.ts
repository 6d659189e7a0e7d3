import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, randomFor } from "@nullstelle/core/internal";
import {
  univariate,
  univariateRing,
  type Field,
  type RationalFunction,
  type RationalFunctionField,
} from "@nullstelle/fields";
import {
  countOfElements,
  elementAt,
  freshName,
  randomElement,
  reducer,
  uncheckedExtensionField,
} from "@nullstelle/fields/internal";
import { isIrreducibleOverFinite } from "./finite/distinct-degree.js";
import { HenselLifting, imageOf, type Prime } from "./lifting/hensel.js";
import { Truncation } from "./lifting/truncation.js";
import type { SquarefreeFactorizer } from "./squarefree.js";

/** An irreducible polynomial of K[t]. */
interface PolynomialPrime<T> extends Prime<readonly T[], unknown> {
  readonly degree: number;
}

/** The images that are compared for the one with the fewest factors. */
const IMAGE_COUNT = 3;

function polynomialPrime<T>(base: Field<T>, modulus: readonly T[]): PolynomialPrime<T> {
  const ring = univariateRing(base);
  const degree = modulus.length - 1;
  const truncation = (exponent: number): Truncation<readonly T[]> =>
    new Truncation(ring, reducer(base, univariate.power(base, modulus, exponent)));
  if (degree === 1) {
    const root = base.negate(modulus[0]);
    const project = (c: readonly T[]): T => univariate.evaluate(base, c, root);
    return { degree, truncation, residueField: base, project, lift: (c) => ring.embed(c as T) };
  }
  const residueField = uncheckedExtensionField(base, modulus, freshName(base, "z"));
  return { degree, truncation, residueField, project: residueField.reduce, lift: (c) => c as T[] };
}

/** Primes of K[t]: linear ones, and where K is too small for that to end well, larger ones. */
function* polynomialPrimes<T>(base: Field<T>): Generator<PolynomialPrime<T>, never> {
  if (base.size === undefined && countOfElements(base) < Infinity) {
    throw new NullstelleError(
      "unsupported",
      `Cannot factor over an extension of ${base.name}: its structure is unknown.`,
    );
  }
  const source = randomFor(`factoring primes ${base.name}`);
  for (let index = 0; ; index++) {
    checkDeadline();
    if (base.size === undefined) {
      yield polynomialPrime(base, [base.negate(elementAt(base, index)), base.one]);
      continue;
    }
    const length = 1 + Math.floor(Math.sqrt(index / 4));
    const modulus = [...Array.from({ length }, () => randomElement(base, source)), base.one];
    if (isIrreducibleOverFinite(base, modulus)) yield polynomialPrime(base, modulus);
  }
}

/** The subsets of 0, ..., count - 1 with `size` elements. */
function* subsets(count: number, size: number): Generator<number[], void> {
  const chosen = Array.from({ length: size }, (_, i) => i);
  for (;;) {
    yield chosen.slice();
    const moved = chosen.findLastIndex((value, i) => value < count - size + i);
    if (moved < 0) return;
    for (let i = moved, value = chosen[moved] + 1; i < size; i++) chosen[i] = value++;
  }
}

/** A monic polynomial over K(t) times its least common denominator. */
function cleared<T>(base: Field<T>, f: readonly RationalFunction<T>[]): (readonly T[])[] {
  const common = f.reduce((lcm, c) => univariate.lcm(base, lcm, c.denominator), [base.one]);
  return f.map(({ numerator, denominator }) =>
    univariate.multiply(base, numerator, univariate.divideExactly(base, common, denominator)),
  );
}

/**
 * The monic irreducible factors of a monic separable f over K(t): it is factored at a value of t,
 * the factors are lifted, and their subsets are tried. The last step is exponential in the number
 * of factors at the best of three values.
 */
export function factorOverFunctionField<T>(
  field: RationalFunctionField<T>,
  f: readonly RationalFunction<T>[],
  factorSquarefree: SquarefreeFactorizer,
): RationalFunction<T>[][] {
  const { base } = field;
  let whole = cleared(base, f);
  const height = whole.reduce((most, c) => Math.max(most, c.length - 1), 0);
  if (height === 0) {
    const constants = whole.map(([c]) => c ?? base.zero);
    return factorSquarefree(base, constants).map((g) => g.map((c) => field.embed(c)));
  }

  const images: { prime: PolynomialPrime<T>; factors: unknown[][] }[] = [];
  for (const primes = polynomialPrimes(base); images.length < IMAGE_COUNT;) {
    const { value: prime } = primes.next();
    const { residueField } = prime;
    const image = univariate.monic(residueField, imageOf(prime, whole));
    const derivative = univariate.derivative(residueField, image);
    if (image.length < f.length || univariate.gcd(residueField, image, derivative).length > 1)
      continue;
    const factors = factorSquarefree(residueField, image);
    if (factors.length === 1) return [f.slice()];
    images.push({ prime, factors });
  }
  const [{ prime, factors }] = images.sort((a, b) => a.factors.length - b.factors.length);

  // A factor, scaled to the leading coefficient of f, has at most the degree of f in t. The spare
  // precision shows nearly every wrong subset by a coefficient of higher degree.
  const lifting = new HenselLifting(prime, whole, factors);
  lifting.liftTo(Math.floor((height + 2) / prime.degree) + 1);
  const truncation = prime.truncation(lifting.exponent);
  const found: RationalFunction<T>[][] = [];
  let [rest, unused] = [f.slice(), lifting.factors];

  function divideOut(subset: readonly number[]): boolean {
    checkDeadline();
    const lead = whole[whole.length - 1];
    const members = subset.map((i) => unused[i]);
    const trace = members.reduce<T[]>((sum, g) => univariate.add(base, sum, g[g.length - 2]), []);
    if (truncation.multiply([lead], [trace]).some((c) => c.length > height + 1)) return false;
    const scaled = truncation.product([[lead], ...members]);
    if (scaled.some((c) => c.length > height + 1)) return false;
    const factor = scaled.map((c) => field.fraction(c, lead));
    const { quotient, remainder } = univariate.divideWithRemainder(field, rest, factor);
    if (remainder.length > 0) return false;
    found.push(factor);
    [rest, whole] = [quotient, cleared(base, quotient)];
    unused = unused.filter((_, i) => !subset.includes(i));
    return true;
  }

  function findFactor(size: number): boolean {
    for (const subset of subsets(unused.length, size)) if (divideOut(subset)) return true;
    return false;
  }

  for (let size = 1; 2 * size <= unused.length;) if (!findFactor(size)) size++;
  return [...found, rest];
}
