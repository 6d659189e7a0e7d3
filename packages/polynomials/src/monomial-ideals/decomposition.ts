import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import { unitMonomial } from "../monomials.js";
import type { Generator } from "./generators.js";

/** Whether the ideal of the powers x_k^a[k], for a[k] > 0, contains that of b. */
function includes(a: Monomial, b: Monomial): boolean {
  return b.every((exponent, k) => exponent === 0 || (a[k] > 0 && a[k] <= exponent));
}

/**
 * The irredundant irreducible components, each as the exponents a of its generators x_k^a[k].
 * Adds one generator m at a time, by Q + (m) = ∩ (Q + (x_k^m[k])) over the variables of m.
 */
export function irreducibleExponents(
  variableCount: number,
  generators: readonly Generator[],
): Monomial[] {
  let current: Monomial[] = [unitMonomial(variableCount)];
  for (const { support, exponents } of generators) {
    const kept: Monomial[] = [];
    const split: Monomial[] = [];
    for (const component of current) {
      if (support.some((k) => component[k] > 0 && component[k] <= exponents[k]))
        kept.push(component);
      else for (const k of support) split.push(component.with(k, exponents[k]));
    }
    const needed = split.filter((component, index) => {
      checkDeadline();
      if (kept.some((other) => includes(component, other))) return false;
      return !split.some(
        (other, k) => includes(component, other) && (k < index || !includes(other, component)),
      );
    });
    current = [...kept, ...needed];
    enforceLimit("expansion", current.length, "The number of components");
  }
  return current;
}
