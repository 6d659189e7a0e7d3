import { checkDeadline, reportProgress } from "@nullstelle/core/internal";
import {
  bitLength,
  divideIntegerPolynomials,
  heightBits,
  primitivePart,
} from "@nullstelle/fields/internal";
import { HenselLifting } from "../lifting/hensel.js";
import { KnapsackLattice } from "./knapsack.js";
import { coefficientBounds, logarithmicDerivatives } from "./logarithmic-derivatives.js";
import type { ModularFactors } from "./patterns.js";
import { balanced, exponentFor } from "./primes.js";

/** A column with fewer bits above its bound adds more to the dimension than it rules out. */
const LEAST_COLUMN_BITS = 16;

/**
 * The irreducible factors of a primitive squarefree f, by van Hoeij's algorithm on the
 * coefficients of logarithmic derivatives.
 *
 * Every irreducible factor but the last is a union of classes of the lattice. So a class whose
 * product divides f is irreducible, and once all classes do, so is what is left of f. No bound on
 * the factors is needed: the precision doubles until that happens.
 */
export function recombine(f: readonly bigint[], { prime, factors }: ModularFactors): bigint[][] {
  const lifting = new HenselLifting(prime, f, factors);
  const lattice = new KnapsackLattice(factors.length);
  const found = new Map<string, bigint[]>();
  let rest = f.slice();
  let modulus = 1n;

  function divides(indices: readonly number[]): boolean {
    checkDeadline();
    if (found.has(indices.join())) return true;
    const members = indices.map((i) => lifting.factors[i]);
    const lead = rest[rest.length - 1];
    const constant = members.reduce((product, g) => balanced(product * g[0], modulus), lead);
    if (constant === 0n || (lead * rest[0]) % constant !== 0n) return false;
    const product = prime.truncation(lifting.exponent).product(members);
    const factor = primitivePart(product.map((c) => balanced(c * lead, modulus)));
    const quotient = divideIntegerPolynomials(rest, factor);
    if (quotient === undefined) return false;
    found.set(indices.join(), factor);
    rest = quotient;
    return true;
  }

  function isComplete(): boolean {
    return lattice.classes()?.filter((indices) => !divides(indices)).length === 0;
  }

  /** Feeds columns until the factors are complete, or too many in a row tell nothing new. */
  function search(patience: number): boolean {
    if (isComplete()) return true;
    let idle = 0;
    for (const column of logarithmicDerivatives(f, lifting.factors, modulus)) {
      if (bitLength(modulus) - column.boundBits < LEAST_COLUMN_BITS) break;
      if (!lattice.isUseful(column, modulus)) {
        if (++idle > patience) break;
        continue;
      }
      idle = 0;
      if (factors.length > 50) reportProgress("recombining factors");
      for (const drops = lattice.feed(column, modulus); !drops.next().done;) {
        if (isComplete()) return true;
      }
    }
    return false;
  }

  const bounds = coefficientBounds(f);
  let bits = Math.min(bounds[1], bounds[f.length - 2]) + LEAST_COLUMN_BITS + factors.length / 2;
  // Looking through this many columns costs about as much as one more step of lifting.
  for (let patience = 8 + f.length / Math.sqrt(factors.length); ; patience *= 2) {
    lifting.liftTo(exponentFor(prime, bits));
    modulus = BigInt(prime.value) ** BigInt(lifting.exponent);
    if (search(patience)) return [...found.values(), rest];
    // The coefficients of the factors are seldom longer than those of f.
    const [reached, likely] = [bitLength(modulus), heightBits(f) + LEAST_COLUMN_BITS];
    bits = reached < likely ? Math.min(2 * reached, likely) : 2 * reached;
  }
}
