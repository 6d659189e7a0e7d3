import { NullstelleError } from "@nullstelle/core";
import { modulo, randomBelow } from "./integers/basic.js";
import { integerInverseModulo } from "./integers/gcd.js";
import { multiplyIntegerPolynomials } from "./integers/polynomials.js";
import { isPrime } from "./integers/primes.js";
import { inverseModulo, multiplyModulo, wordResidue } from "./integers/word.js";
import { divisionByZero, toInteger, type Field } from "./ring.js";
import { withTraits } from "./traits.js";
import {
  divideWordPolynomials,
  invertWordPolynomial,
  multiplyWordPolynomials,
  wordPolynomialGcd,
  wordResultant,
} from "./univariate/word.js";

function wordField(p: number): Field<number> {
  const name = `GF(${p})`;
  function inverse(a: number): number {
    if (a === 0) throw divisionByZero(name);
    return inverseModulo(a, p);
  }
  function subtract(a: number, b: number): number {
    const difference = (a - b) | 0;
    return difference + ((difference >> 31) & p);
  }
  const field: Field<number> = {
    name,
    zero: 0,
    one: 1,
    characteristic: BigInt(p),
    size: BigInt(p),
    add: (a, b) => subtract(a, p - b),
    subtract,
    negate: (a) => (a === 0 ? 0 : p - a),
    multiply: (a, b) => multiplyModulo(a, b, p),
    inverse,
    divide: (a, b) => multiplyModulo(a, inverse(b), p),
    isZero: (a) => a === 0,
    equals: (a, b) => a === b,
    fromInteger: (n) =>
      typeof n === "number" && Number.isSafeInteger(n)
        ? (((n % p) + p) % p) | 0
        : wordResidue(toInteger(n), p),
    format: (a) => `${a}`,
    random: (source) => source.below(p) | 0,
    pthRoot: (a) => a,
  };
  return withTraits<number, Field<number>>(field, {
    wordPrime: p,
    multiply: (f, g) => multiplyWordPolynomials(p, f, g),
    divide: (f, g) => divideWordPolynomials(p, f, g),
    gcd: (f, g) => wordPolynomialGcd(p, f, g),
    invert: (f, modulus) => invertWordPolynomial(p, f, modulus),
    resultant: (f, g) => wordResultant(p, f, g),
  });
}

function bigField(p: bigint): Field<bigint> {
  const name = `GF(${p})`;
  function inverse(a: bigint): bigint {
    if (a === 0n) throw divisionByZero(name);
    return integerInverseModulo(a, p);
  }
  const field: Field<bigint> = {
    name,
    zero: 0n,
    one: 1n,
    characteristic: p,
    size: p,
    add(a, b) {
      const sum = a + b;
      return sum >= p ? sum - p : sum;
    },
    subtract: (a, b) => (a >= b ? a - b : a - b + p),
    negate: (a) => (a === 0n ? 0n : p - a),
    multiply: (a, b) => (a * b) % p,
    inverse,
    divide: (a, b) => (a * inverse(b)) % p,
    isZero: (a) => a === 0n,
    equals: (a, b) => a === b,
    fromInteger: (n) => modulo(toInteger(n), p),
    format: (a) => `${a}`,
    random: (source) => randomBelow(source, p),
    pthRoot: (a) => a,
  };
  return withTraits<bigint, Field<bigint>>(field, {
    multiply: (f, g) => multiplyIntegerPolynomials(f, g).map((c) => c % p),
  });
}

/**
 * The field of the integers modulo the prime `p`. Its elements lie in [0, p): numbers if
 * p < 2^31, else bigints. Pass such a larger `p` as a bigint, so that the type says so.
 */
export function GF(p: number): Field<number>;
/** The same for a prime of any size. Its elements are numbers if p < 2^31, else bigints. */
export function GF(p: bigint | number): Field<number | bigint>;
export function GF(p: bigint | number): Field<number | bigint> {
  const prime = toInteger(p, "The characteristic");
  if (!isPrime(prime)) {
    throw new NullstelleError("invalid-argument", `GF(p) needs a prime, and ${p} is not one.`);
  }
  return prime < 2 ** 31 ? wordField(Number(prime) | 0) : bigField(prime);
}
