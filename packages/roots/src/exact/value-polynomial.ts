import { checkDeadline, invariant, reportProgress } from "@nullstelle/core/internal";
import { univariate, ZZ } from "@nullstelle/fields";
import {
  ChineseRemainder,
  divideIntegerPolynomials,
  integerPolynomialGcd,
  primesBelow,
  primitivePart,
  vectorReconstruction,
} from "@nullstelle/fields/internal";
import { reducedEchelonForm } from "@nullstelle/kernels/internal";
import { systemOf, type Coordinates, type System } from "../points/system.js";
import { imageModulo, type ModularImage } from "./value-count.js";
import { valueResultant } from "./value-resultant.js";

/** Whether a resultant is cheaper than the witness: for few points with many distinct values. */
function suitsResultant(points: number, values: number): boolean {
  return points <= 32 ? values ** 2 > 4 * points : points <= 64 && values === points;
}

/**
 * The minimal polynomial of x modulo a prime, of some degree s ≥ `least`, and its witness: the
 * remainders u_k of x^k f' for k = s, ..., 0. They come as one vector, the polynomial last.
 */
function witnessModulo(
  image: ModularImage,
  coordinate: number,
  least: number,
): { degree: number; entries: Int32Array } {
  const { prime, field, multiply } = image;
  const n = image.f.length - 1;
  const x = image.coordinate(coordinate);
  const powers = [image.derivative];
  for (let columns = least + 1; ; columns = Math.min(2 * columns, n + 1)) {
    while (powers.length < columns) {
      checkDeadline();
      powers.push(multiply(powers[powers.length - 1], x));
    }
    const matrix = new Int32Array(n * columns);
    powers.forEach((u, k) => u.forEach((c, row) => (matrix[row * columns + k] = c)));
    const echelon = reducedEchelonForm(prime, matrix, n, columns);
    const degree = echelon.pivots.length;
    if (degree === columns) continue;
    const entries = new Int32Array((degree + 1) * (n + 1));
    for (let k = 0; k <= degree; k++) {
      entries.set(powers[k], (degree - k) * n);
      entries[(degree + 1) * n + k] =
        k === degree ? 1 : field.negate(echelon.entries[k * columns + degree]);
    }
    return { degree, entries };
  }
}

/** The polynomial at the end of the vector, if the witness proves that it annihilates x. */
function verified(
  system: System,
  coordinate: number,
  degree: number,
  vector: readonly bigint[],
): bigint[] | undefined {
  const { f } = system;
  const { numerator, denominator } = system.coordinates[coordinate];
  const n = f.degree;
  const polynomial = vector.slice((degree + 1) * n);
  const powers = polynomial.map((_, k) =>
    univariate.normalize(ZZ, vector.slice((degree - k) * n, (degree - k + 1) * n)),
  );
  const start = univariate.scale(ZZ, f.derivative.coefficients, polynomial[degree]);
  const total = powers.reduce(
    (sum, u, k) => univariate.add(ZZ, sum, univariate.scale(ZZ, u, polynomial[k])),
    [],
  );
  if (total.length > 0 || !univariate.equals(ZZ, powers[0], start)) return undefined;
  const below = univariate.scale(ZZ, f.derivative.coefficients, denominator);
  const divisor = primitivePart(f.coefficients);
  for (let k = 0; k < degree; k++) {
    const difference = univariate.subtract(
      ZZ,
      univariate.multiply(ZZ, powers[k], numerator.coefficients),
      univariate.multiply(ZZ, powers[k + 1], below),
    );
    if (divideIntegerPolynomials(difference, divisor) === undefined) return undefined;
  }
  return primitivePart(polynomial);
}

function polynomialByResultant({ f, coordinates }: System, coordinate: number): bigint[] {
  const { numerator, denominator } = coordinates[coordinate];
  const below = univariate.scale(ZZ, f.derivative.coefficients, denominator);
  const whole = primitivePart(valueResultant(f.coefficients, numerator.coefficients, below));
  return primitivePart(integerPolynomialGcd(whole, univariate.derivative(ZZ, whole)).firstCofactor);
}

/**
 * Lifts the polynomial together with the remainders of x^k f', which let exact products prove it.
 * Their length grows with k, so for few points with many values a resultant is taken instead.
 */
function liftValuePolynomial(system: System, coordinate: number): bigint[] {
  // For a handful of points, even finding out which way is cheaper would cost more.
  if (system.f.degree <= 6) return polynomialByResultant(system, coordinate);
  let degree = 1;
  let primes: number[] = [];
  let images: Int32Array[] = [];
  let nextTry = 1;
  for (const prime of primesBelow(2 ** 31)) {
    reportProgress("proving minimal polynomials", primes.length);
    const image = imageModulo(system, prime);
    if (image === undefined) continue;
    const witness = witnessModulo(image, coordinate, degree);
    if (suitsResultant(system.f.degree, witness.degree)) {
      return polynomialByResultant(system, coordinate);
    }
    if (witness.degree < degree) continue;
    if (witness.degree > degree) [degree, primes, images, nextTry] = [witness.degree, [], [], 1];
    primes.push(prime);
    images.push(witness.entries);
    if (primes.length < nextTry) continue;
    nextTry = Math.ceil(1.25 * primes.length);
    const tree = new ChineseRemainder(primes);
    const lifted = vectorReconstruction(combined(tree, images), tree.modulus);
    const polynomial = lifted && verified(system, coordinate, degree, lifted.numerators);
    if (polynomial !== undefined) return polynomial;
  }
  invariant(false, "the primes suffice for a minimal polynomial");
}

function* combined(tree: ChineseRemainder, images: readonly Int32Array[]): Generator<bigint> {
  for (let place = 0; place < images[0].length; place++) {
    checkDeadline();
    yield tree.combine(images.map((image) => image[place]));
  }
}

let known: WeakMap<System, Map<number, bigint[]>> | undefined;

/** The primitive squarefree polynomial whose roots are the values of a coordinate. Proved, and kept. */
export function valuePolynomial(system: System, coordinate: number): bigint[] {
  known ??= new WeakMap();
  const polynomials = known.get(system) ?? new Map<number, bigint[]>();
  const polynomial = polynomials.get(coordinate) ?? liftValuePolynomial(system, coordinate);
  known.set(system, polynomials.set(coordinate, polynomial));
  return polynomial;
}

/** {@link valuePolynomial} for coordinates that are not yet prepared. */
export function provedValuePolynomial(points: Coordinates, coordinate: number): readonly bigint[] {
  return valuePolynomial(systemOf(points), coordinate);
}
