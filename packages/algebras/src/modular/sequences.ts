import { multiplyModulo } from "@nullstelle/fields/internal";
import {
  dividePolynomials,
  multiplyPolynomials,
  partialEuclid,
  polynomialGcd,
} from "@nullstelle/kernels/internal";

// From the sequences ℓ(t^k) and ℓ(x_i t^k) to a univariate representation. The series
// Σ ℓ(a t^k) / T^(k+1) is N_a / μ, and where t determines x_i, N_xi ≡ x_i N_1 modulo μ.

/** A univariate representation modulo a prime; see `UnivariateRepresentation`. */
export interface ModularRepresentation {
  readonly polynomial: Int32Array;
  readonly numerators: readonly Int32Array[];
  readonly multiplicities: readonly {
    readonly factor: Int32Array;
    readonly multiplicity: number;
  }[];
}

export function derivative(prime: number, f: Int32Array): Int32Array {
  return f.slice(1).map((coefficient, k) => multiplyModulo(coefficient, (k + 1) % prime, prime));
}

function subtract(prime: number, f: Int32Array, g: Int32Array, length: number): Int32Array {
  const difference = new Int32Array(length);
  difference.set(f.subarray(0, length));
  for (let k = Math.min(length, g.length) - 1; k >= 0; k--) {
    const value = difference[k] - g[k];
    difference[k] = value + ((value >> 31) & prime);
  }
  return difference;
}

function powerOfT(exponent: number): Int32Array {
  return new Int32Array(exponent + 1).fill(1, exponent);
}

/** The monic polynomial of least degree that generates a sequence of twice that many terms, or more. */
export function minimalGenerator(prime: number, sequence: Int32Array): Int32Array {
  return partialEuclid(
    prime,
    powerOfT(sequence.length),
    sequence.toReversed(),
    sequence.length >> 1,
  ).cofactor;
}

/** N with N / generator = Σ sequence[k] / T^(k+1). */
function numeratorOf(prime: number, generator: Int32Array, sequence: Int32Array): Int32Array {
  const degree = generator.length - 1;
  const reversed = new Int32Array(degree);
  reversed.set(
    multiplyPolynomials(prime, generator.toReversed(), sequence.subarray(0, degree), degree),
  );
  return reversed.reverse();
}

/** The map a ↦ a · dividend / divisor modulo f, on reduced a; `undefined` if the divisor is no unit. */
function multiplier(
  prime: number,
  f: Int32Array,
  dividend: Int32Array,
  divisor: Int32Array,
): ((a: Int32Array) => Int32Array) | undefined {
  const degree = f.length - 1;
  const { remainder, cofactor } = partialEuclid(prime, f, divisor, 1);
  if (remainder.length === 0) return undefined;
  const product = dividePolynomials(
    prime,
    multiplyPolynomials(prime, cofactor, dividend),
    remainder,
  ).quotient;
  const factor = dividePolynomials(prime, product, f).remainder;
  // With factor · T^degree / f at hand, the quotient of each product by f is one more product.
  const shifted = new Int32Array(2 * degree);
  shifted.set(factor, degree);
  const scaled = dividePolynomials(prime, shifted, f).quotient;
  return (a) => {
    const quotient = multiplyPolynomials(prime, a, scaled).subarray(degree);
    return subtract(
      prime,
      multiplyPolynomials(prime, a, factor, degree),
      multiplyPolynomials(prime, quotient, f, degree),
      degree,
    );
  };
}

/** The factors of the squarefree `f` at whose roots weights / f' is 1, 2, ... up to `most`. */
function splitByMultiplicity(
  prime: number,
  f: Int32Array,
  weights: Int32Array,
  most: number,
): ModularRepresentation["multiplicities"] | undefined {
  const found = [];
  let [rest, difference, step] = [f, weights, derivative(prime, f)];
  for (let multiplicity = 1; rest.length > 1 && multiplicity <= most; multiplicity++) {
    difference = subtract(prime, difference, step, rest.length - 1);
    const factor = polynomialGcd(prime, rest, difference);
    if (factor.length === 1) continue;
    found.push({ factor, multiplicity });
    rest = dividePolynomials(prime, rest, factor).quotient;
    difference = dividePolynomials(prime, difference, rest).remainder;
    step = dividePolynomials(prime, step, rest).remainder;
  }
  return rest.length === 1 ? found : undefined;
}

/**
 * The representation from the sequences of a functional and their `generator`. The functional is
 * the trace, or else the generator must be the characteristic polynomial. Multiple points need a
 * prime above the dimension; `undefined` otherwise, or if the prime is unlucky.
 */
export function representationOfSequences(
  prime: number,
  [ofOne, ...ofVariables]: readonly Int32Array[],
  generator: Int32Array,
  dimension: number,
  isTrace: boolean,
): ModularRepresentation | undefined {
  const slope = derivative(prime, generator);
  const repeated = polynomialGcd(prime, generator, slope);
  const simple = repeated.length === 1 && !isTrace;
  if (!simple && (prime <= dimension || (isTrace && repeated.length > 1))) return undefined;
  const polynomial = dividePolynomials(prime, generator, repeated).quotient;
  const numerator = (sequence: Int32Array): Int32Array =>
    dividePolynomials(prime, numeratorOf(prime, generator, sequence), polynomial).remainder;
  const scale = multiplier(prime, polynomial, derivative(prime, polynomial), numerator(ofOne));
  const multiplicities = simple
    ? [{ factor: polynomial, multiplicity: 1 }]
    : splitByMultiplicity(
        prime,
        polynomial,
        isTrace ? numerator(ofOne) : dividePolynomials(prime, slope, repeated).quotient,
        dimension,
      );
  if (scale === undefined || multiplicities === undefined) return undefined;
  return {
    polynomial,
    numerators: ofVariables.map((sequence) => scale(numerator(sequence))),
    multiplicities,
  };
}
