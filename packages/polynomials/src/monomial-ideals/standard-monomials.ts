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
