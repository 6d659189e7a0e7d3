import { NullstelleError } from "@nullstelle/core";

/** a·b mod p, for residues in [0, p) and p < 2^31. */
export function multiplyModulo(a: number, b: number, p: number): number {
  // The rounded quotient is off by at most 1/2 + 2^-20, so the rest fits a signed 32-bit word.
  const rest = (Math.imul(a, b) - Math.imul(((a * b) / p + 0.5) | 0, p)) | 0;
  return rest + ((rest >> 31) & p);
}

/** The inverse of a residue in [0, p) modulo p < 2^31. */
export function inverseModulo(a: number, p: number): number {
  let previous = p | 0;
  let current = a | 0;
  let previousCofactor = 0;
  let cofactor = 1;
  while (current > 1) {
    const quotient = (previous / current) | 0;
    const rest = (previous - Math.imul(quotient, current)) | 0;
    const next = (previousCofactor - Math.imul(quotient, cofactor)) | 0;
    previous = current;
    current = rest;
    previousCofactor = cofactor;
    cofactor = next;
  }
  if (current === 0) {
    throw new NullstelleError("division-by-zero", `${a} has no inverse modulo ${p}.`);
  }
  return cofactor < 0 ? cofactor + p : cofactor;
}

/** a^n mod p, for a residue in [0, p), p < 2^31 and 0 ≤ n < 2^32. */
export function wordPowerModulo(a: number, n: number, p: number): number {
  let result = 1;
  for (let square = a, rest = n; rest > 0; rest >>>= 1) {
    if (rest & 1) result = multiplyModulo(result, square, p);
    square = multiplyModulo(square, square, p);
  }
  return result;
}

/** The residue of any integer in [0, p). */
export function wordResidue(n: bigint, p: number): number {
  const rest = Number(n % BigInt(p)) | 0;
  return rest < 0 ? rest + p : rest;
}
