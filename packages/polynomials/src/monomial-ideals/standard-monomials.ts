import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import { unitMonomial } from "../monomials.js";
import type { Generator } from "./generators.js";

/** The monomials outside a proper ideal, up to a total degree, by increasing degree. */
export function monomialsOutside(
  variableCount: number,
  generators: readonly Generator[],
  largestDegree: number,
): Monomial[] {
  // If m lies outside and x·m inside, a generator that divides x·m has the same exponent of x.
  const byExponent = Array.from({ length: variableCount }, () => new Map<number, Generator[]>());
  for (const generator of generators) {
    for (const variable of generator.support) {
      const exponent = generator.exponents[variable];
      const list = byExponent[variable].get(exponent);
      if (list === undefined) byExponent[variable].set(exponent, [generator]);
      else list.push(generator);
    }
  }
  const found = [{ monomial: unitMonomial(variableCount) as Monomial, last: 0, degree: 0 }];
  for (const { monomial, last, degree } of found) {
    if (degree >= largestDegree) break;
    checkDeadline();
    enforceLimit("expansion", found.length, "The number of monomials");
    // Multiplying only by the last variable that occurs, or a later one, reaches each monomial once.
    for (let variable = last; variable < variableCount; variable++) {
      const inside = byExponent[variable]
        .get(monomial[variable] + 1)
        ?.some(({ support, exponents }) =>
          support.every((k) => k === variable || exponents[k] <= monomial[k]),
        );
      if (inside) continue;
      const multiple = monomial.with(variable, monomial[variable] + 1);
      found.push({ monomial: multiple, last: variable, degree: degree + 1 });
    }
  }
  return found.map(({ monomial }) => monomial);
}

/** How many times {@link countOutside} may look at each exponent of the generators. */
const PASSES = 100;

/**
 * The number of monomials outside a proper ideal of dimension 0, by cutting the staircase into
 * slices along one variable after the other. On the leading terms of a typical system that is
 * quicker than pivots, but it can be exponentially slower: then it gives up with `undefined`.
 */
export function countOutside(
  variableCount: number,
  generators: readonly Generator[],
): bigint | undefined {
  let work = PASSES * variableCount * generators.length;
  let count = 0n;
  // `copies` slices are alike, and `active` generates their ideal in the variables up to `variable`.
  const slices = [{ variable: variableCount - 1, active: generators, copies: 1n }];
  for (let slice; (slice = slices.pop());) {
    const { variable, active, copies } = slice;
    if (variable < 0) {
      count += copies;
      continue;
    }
    if (active.length > 64) checkDeadline();
    let height = Infinity;
    for (const { support, exponents } of active) {
      if (support[0] === variable) height = Math.min(height, exponents[variable]);
    }
    for (let level = 0; level < height;) {
      if ((work -= active.length) < 0) return undefined;
      const reached: Generator[] = [];
      let next = height;
      for (const generator of active) {
        const exponent = generator.exponents[variable];
        if (exponent <= level) reached.push(generator);
        else if (exponent < next) next = exponent;
      }
      slices.push({
        variable: variable - 1,
        active: reached,
        copies: copies * BigInt(next - level),
      });
      level = next;
    }
  }
  return count;
}
