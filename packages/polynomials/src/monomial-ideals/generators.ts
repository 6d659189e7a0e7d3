import { checkDeadline } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import { monomialDegree, monomialSupport, supportMask } from "../monomials.js";

/** A monomial with what makes divisibility quick to refute. */
export interface Generator {
  readonly exponents: Monomial;
  readonly support: readonly number[];
  readonly mask: number;
  readonly degree: number;
}

export function generatorOf(exponents: Monomial): Generator {
  return {
    exponents,
    support: monomialSupport(exponents),
    mask: supportMask(exponents),
    degree: monomialDegree(exponents),
  };
}

export function generatorDivides(divisor: Generator, multiple: Generator): boolean {
  if ((divisor.mask & ~multiple.mask) !== 0) return false;
  const { support, exponents } = divisor;
  for (let k = 0; k < support.length; k++) {
    if (exponents[support[k]] > multiple.exponents[support[k]]) return false;
  }
  return true;
}

/** Drops every generator that another divides. The result has increasing degrees. */
export function minimalize(generators: readonly Generator[]): Generator[] {
  const kept: Generator[] = [];
  candidates: for (const candidate of generators.toSorted((a, b) => a.degree - b.degree)) {
    if (kept.length > 64) checkDeadline();
    for (let k = 0; k < kept.length; k++) {
      if (generatorDivides(kept[k], candidate)) continue candidates;
    }
    kept.push(candidate);
  }
  return kept;
}
