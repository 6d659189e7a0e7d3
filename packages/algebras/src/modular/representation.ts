import { multiplyModulo } from "@nullstelle/fields/internal";
import {
  dividePolynomials,
  multiplyPolynomials,
  partialEuclid,
  polynomialGcd,
} from "@nullstelle/kernels/internal";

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
function minimalGenerator(prime: number, sequence: Int32Array): Int32Array {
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

/** The map a ↦ a · factor modulo the monic f, for reduced a and factor. */
function multiplier(
  prime: number,
  f: Int32Array,
  factor: Int32Array,
): (a: Int32Array) => Int32Array {
  const degree = f.length - 1;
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

export function repeatedPart(prime: number, f: Int32Array): Int32Array {
  return polynomialGcd(prime, f, derivative(prime, f));
}

/**
 * The representation of the algebra K[t]/(`modulus`), in which the variables are `coordinates`.
 * `repeated` is gcd(modulus, modulus'). Multiple points need a prime above the dimension.
 */
export function representationOfShape(
  prime: number,
  modulus: Int32Array,
  coordinates: readonly Int32Array[],
  repeated: Int32Array,
): ModularRepresentation | undefined {
  const dimension = modulus.length - 1;
  const simple = repeated.length === 1;
  if (!simple && prime <= dimension) return undefined;
  const polynomial = dividePolynomials(prime, modulus, repeated).quotient;
  const weights = (): Int32Array =>
    dividePolynomials(prime, derivative(prime, modulus), repeated).quotient;
  const multiplicities = simple
    ? [{ factor: polynomial, multiplicity: 1 }]
    : splitByMultiplicity(prime, polynomial, weights(), dimension);
  const scale = multiplier(prime, polynomial, derivative(prime, polynomial));
  const numerators = coordinates.map((x) =>
    scale(simple ? x : dividePolynomials(prime, x, polynomial).remainder),
  );
  return multiplicities && { polynomial, numerators, multiplicities };
}

/**
 * The representation from the traces of t^k and of each x_i t^k, for a prime above the dimension.
 * The series Σ trace(a t^k) / T^(k+1) is N_a / f, where N_a / f' at a root of f is the sum of a
 * over the points there, with multiplicities. So x_i = N_xi / N_1, if t separates the points.
 */
export function representationOfTraces(
  prime: number,
  [ofOne, ...ofVariables]: readonly Int32Array[],
  dimension: number,
): ModularRepresentation | undefined {
  const polynomial = minimalGenerator(prime, ofOne);
  const weights = numeratorOf(prime, polynomial, ofOne);
  const multiplicities = splitByMultiplicity(prime, polynomial, weights, dimension);
  const { remainder: unit, cofactor } = partialEuclid(prime, polynomial, weights, 1);
  if (multiplicities === undefined || unit.length === 0) return undefined;
  const product = dividePolynomials(
    prime,
    multiplyPolynomials(prime, cofactor, derivative(prime, polynomial)),
    unit,
  ).quotient;
  const scale = multiplier(
    prime,
    polynomial,
    dividePolynomials(prime, product, polynomial).remainder,
  );
  const numerators = ofVariables.map((sequence) => scale(numeratorOf(prime, polynomial, sequence)));
  return { polynomial, numerators, multiplicities };
}
