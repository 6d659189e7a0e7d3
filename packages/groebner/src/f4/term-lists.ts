import { checkDeadline } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { TermList } from "../term-list.js";
import type { Engine } from "./engine.js";
import { NO_LEAD, tailLength, type Stored } from "./stored.js";

/** Stored polynomials as term lists. Equal monomials come out as the same array. */
export function readTermLists(
  engine: Engine,
  polynomials: readonly Stored[],
  withZeros?: "with zeros",
): TermList<number>[] {
  const { workspace, prime } = engine;
  const known = new Array<Monomial | undefined>(engine.table.count);
  const isModule = engine.space.rank !== undefined;
  return polynomials.map((polynomial) => {
    checkDeadline();
    const indices = engine.tailMonomials(polynomial);
    const values = workspace.view(polynomial.values, tailLength(polynomial));
    const first = polynomial.lead === NO_LEAD ? 0 : -1;
    let length = -first;
    for (let k = 0; k < values.length; k++) if (withZeros || values[k] !== 0) length++;
    const coefficients = new Array<number>(length);
    const monomials = new Array<Monomial>(length);
    const positions = new Array<number>(isModule ? length : 0);
    for (let k = first, at = 0; k < values.length; k++) {
      const value = k < 0 ? 1 : values[k];
      if (value === 0 && !withZeros) continue;
      const index = k < 0 ? polynomial.lead : indices[k];
      if (isModule) positions[at] = engine.position(index);
      coefficients[at] = value + ((value >> 31) & prime);
      monomials[at++] = known[index] ??= engine.exponents(index);
    }
    return isModule ? { coefficients, monomials, positions } : { coefficients, monomials };
  });
}
