import { reportProgress } from "@nullstelle/core/internal";
import { univariate, type Field } from "@nullstelle/fields";
import { Residues } from "./residues.js";

/** The product of all irreducible factors of one degree. */
export interface DegreePart<T> {
  readonly degree: number;
  readonly product: T[];
  /** x^q modulo a multiple of `product`. */
  readonly frobeniusImage: readonly T[];
}

/**
 * The distinct-degree factorization of a monic squarefree f over GF(q), by increasing degree, up
 * to `maxDegree`. It rests on x^(q^i) - x^(q^j) being the product of the irreducibles whose degree
 * divides i - j. Baby steps j and giant steps i, as in Kaltofen and Shoup's algorithm, take about
 * deg f products modulo f.
 */
export function* distinctDegreeParts<T>(
  field: Field<T>,
  f: readonly T[],
  maxDegree = f.length - 1,
): Generator<DegreePart<T>, void> {
  const { divideExactly, gcd, remainder, subtract } = univariate;
  if (f.length < 2) return;
  let rest = new Residues(field, f);
  const frobeniusImage = rest.powerOfSize(rest.x);
  const lastDegree = (): number => Math.min(maxDegree, rest.degree >> 1);
  function remove(product: readonly T[]): void {
    rest = new Residues(field, divideExactly(field, rest.modulus, product));
  }

  // The steps are taken modulo a multiple of the rest, until it is worth making new tables.
  let outer = rest;
  let step = outer.frobenius(frobeniusImage);
  let babies = [outer.x];
  let power = outer.x;
  let done = 0;
  while (done < lastDegree() && done * done < lastDegree()) {
    if (2 * rest.degree <= outer.degree) {
      outer = rest;
      step = outer.frobenius(outer.reduce(frobeniusImage));
      power = outer.reduce(power);
    }
    if (done > 0) babies.push(power);
    power = done++ === 0 ? frobeniusImage : step(power);
    const product = gcd(field, rest.modulus, subtract(field, power, babies[0]));
    if (product.length === 1) continue;
    yield { degree: done, product, frobeniusImage };
    remove(product);
  }

  const stride = power;
  step = outer.composer(stride);
  for (; done < lastDegree(); done += babies.length) {
    if (f.length > 500) reportProgress("factoring by degree", done, lastDegree());
    if (2 * rest.degree <= outer.degree) {
      outer = rest;
      step = outer.composer(outer.reduce(stride));
      power = outer.reduce(power);
    }
    power = step(power);
    babies = babies.map((baby) => rest.reduce(baby));
    const giant = rest.reduce(power);
    // The i-th difference vanishes modulo the factors of degree done + 1 + i.
    const differences = babies.map((baby) => subtract(field, giant, baby)).reverse();
    const interval = differences.reduce((product, next) => rest.multiply(product, next));
    let found = gcd(field, rest.modulus, interval);
    if (found.length > 1) remove(found);
    for (let i = 0; found.length > 1; i++) {
      const isIrreducible = found.length - 1 < 2 * (done + 1 + i);
      const degree = isIrreducible ? found.length - 1 : done + 1 + i;
      if (degree > maxDegree) return;
      const product = isIrreducible
        ? found
        : gcd(field, found, remainder(field, differences[i], found));
      if (product.length === 1) continue;
      yield { degree, product, frobeniusImage };
      found = divideExactly(field, found, product);
    }
  }
  if (rest.degree > 0 && rest.degree <= maxDegree) {
    yield { degree: rest.degree, product: rest.modulus.slice(), frobeniusImage };
  }
}

/** Whether a monic f of positive degree over GF(q) is irreducible. Stops at the first factor. */
export function isIrreducibleOverFinite<T>(field: Field<T>, f: readonly T[]): boolean {
  if (univariate.gcd(field, f, univariate.derivative(field, f)).length > 1) return false;
  const [first] = distinctDegreeParts(field, f);
  return first.degree === f.length - 1;
}
