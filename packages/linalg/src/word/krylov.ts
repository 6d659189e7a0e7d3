import type { RandomSource } from "@nullstelle/core";
import { checkDeadline, seededRandom } from "@nullstelle/core/internal";
import { multiplyModulo } from "@nullstelle/fields/internal";
import { multiplyPolynomials, partialEuclid } from "@nullstelle/kernels/internal";
import { freeColumns } from "../rows.js";
import { Iteration } from "./iteration.js";
import { echelon, multiply, pack, rowOf, select, transpose, zeros, type Packed } from "./packed.js";

// Matrices act on row vectors here, which changes neither of their polynomials.

/** A vector, and its minimal polynomial modulo the invariant subspace of the earlier steps. */
interface CyclicStep {
  readonly vector: Int32Array;
  readonly polynomial: Int32Array;
}

/** The minimal polynomial of v, and the independent vectors v, vA, vA^2, ... */
function spin(
  prime: number,
  a: Packed,
  v: Int32Array,
  likelyDegree: number,
): { polynomial: Int32Array; basis: Packed } {
  const size = a.rowCount;
  const iteration = new Iteration(prime, a);
  const sequence = [v];
  for (let degree = likelyDegree; ; degree *= 4) {
    const count = Math.min(degree, size) + 1 - sequence.length;
    iteration.run(sequence[sequence.length - 1], count, (vector) => sequence.push(vector));
    const reduced = echelon(prime, transpose(pack(sequence, size)));
    const rank = reduced.rowCount;
    if (rank === sequence.length) continue;
    const polynomial = Int32Array.from({ length: rank + 1 }, (_, i) =>
      i === rank ? 1 : (prime - rowOf(reduced, i)[rank]) % prime,
    );
    return { polynomial, basis: pack(sequence.slice(0, rank), size) };
  }
}

/** The map that A induces on the quotient by an invariant subspace, and the coordinates kept. */
function quotientMap(prime: number, a: Packed, basis: Packed): { map: Packed; kept: number[] } {
  const reduced = echelon(prime, basis);
  const kept = freeColumns(reduced.pivots, a.rowCount);
  const map = select(a, kept, kept);
  const relations = select(reduced, [...reduced.pivots.keys()], kept);
  const { entries } = multiply(prime, select(a, kept, reduced.pivots), relations);
  for (let k = 0; k < entries.length; k++) {
    const difference = map.entries[k] - entries[k];
    map.entries[k] = difference + ((difference >> 31) & prime);
  }
  return { map, kept };
}

/** Any nonzero start vector would do, but a scattered one most likely reaches far. */
function startVector(prime: number, length: number, source: RandomSource): Int32Array {
  return new Int32Array(length).map((_, i) => (i === 0 ? 1 : source.below(Math.min(prime, 1024))));
}

/**
 * Generators of the space as a module over GF(p)[A]; the product of their polynomials is the
 * characteristic one.
 */
function cyclicSteps(prime: number, a: Packed): CyclicStep[] {
  const source = seededRandom(0, "start vectors");
  const steps: CyclicStep[] = [];
  let [map, coordinates] = [a, freeColumns([], a.rowCount)];
  for (let likelyDegree = a.rowCount; coordinates.length > 0;) {
    checkDeadline();
    const start = startVector(prime, coordinates.length, source);
    const { polynomial, basis } = spin(prime, map, start, likelyDegree);
    const vector = new Int32Array(a.rowCount);
    coordinates.forEach((coordinate, i) => (vector[coordinate] = start[i]));
    steps.push({ vector, polynomial });
    if (basis.rowCount === map.rowCount) break;
    const quotient = quotientMap(prime, map, basis);
    [map, coordinates] = [quotient.map, quotient.kept.map((i) => coordinates[i])];
    likelyDegree = basis.rowCount;
  }
  return steps;
}

/**
 * Wiedemann's method for a sparse matrix, with no elimination: the shortest recurrence of the sums
 * of the entries of vA^i divides the minimal polynomial, so at full degree it is the answer.
 */
function characteristicPolynomialIfSparse(prime: number, a: Packed): Int32Array | undefined {
  const size = a.rowCount;
  const iteration = size < 32 ? undefined : new Iteration(prime, a);
  if (iteration === undefined || iteration.density > 0.5) return undefined;
  const sums: number[] = [];
  iteration.run(startVector(prime, size, seededRandom(0, "start vectors")), 2 * size, (vector) => {
    let sum = 0;
    for (let i = 0; i < size; i++) sum += vector[i];
    sums.push(sum % prime);
  });
  const monomial = new Int32Array(2 * size + 1).fill(1, -1);
  const { cofactor } = partialEuclid(prime, monomial, sums.reverse(), size);
  return cofactor.length > size ? cofactor : undefined;
}

/** Cost: O(n^3), nearly all of it in the kernels. */
export function characteristicPolynomialModulo(prime: number, a: Packed): Int32Array {
  const found = characteristicPolynomialIfSparse(prime, a);
  if (found !== undefined) return found;
  return cyclicSteps(prime, a).reduce<Int32Array>(
    (product, { polynomial }) => multiplyPolynomials(prime, product, polynomial),
    Int32Array.of(1),
  );
}

/** The rows of `vectors` times f(A), by Horner's rule, for a monic f. */
function applyPolynomial(prime: number, f: Int32Array, a: Packed, vectors: Packed): Packed {
  let value = vectors;
  for (let i = f.length - 2; i >= 0; i--) {
    value = multiply(prime, value, a);
    for (let k = 0; k < value.entries.length; k++) {
      const sum = value.entries[k] - prime + multiplyModulo(f[i], vectors.entries[k], prime);
      value.entries[k] = sum + ((sum >> 31) & prime);
    }
  }
  return value;
}

/** The minimal polynomial, and vectors whose images under the powers of A span the space. */
export function minimalPolynomialModulo(
  prime: number,
  a: Packed,
): { polynomial: Int32Array; generators: Int32Array[] } {
  const steps = cyclicSteps(prime, a);
  const generators = steps.map(({ vector }) => vector);
  let polynomial = steps[0]?.polynomial ?? Int32Array.of(1);
  let images =
    steps.length > 1
      ? applyPolynomial(prime, polynomial, a, pack(generators.slice(1), a.rowCount))
      : zeros(0, 0);
  for (let i = 0; i < images.rowCount; i++) {
    if (rowOf(images, i).every((entry) => entry === 0)) continue;
    const missing = spin(prime, a, rowOf(images, i), 4).polynomial;
    polynomial = multiplyPolynomials(prime, polynomial, missing);
    images = applyPolynomial(prime, missing, a, images);
  }
  return { polynomial, generators };
}

export function determinantModulo(prime: number, a: Packed): number {
  const [constant] = characteristicPolynomialModulo(prime, a);
  return a.rowCount % 2 === 0 ? constant : (prime - constant) % prime;
}
