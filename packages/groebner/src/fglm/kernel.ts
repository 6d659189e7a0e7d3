import { checkDeadline } from "@nullstelle/core/internal";
import { IncrementalEchelon } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import { monomialDivides, unitMonomial } from "@nullstelle/polynomials/internal";
import { range, type Ambient } from "../ambient.js";
import type { TermList } from "../term-list.js";

export interface Term {
  readonly monomial: Monomial;
  readonly position: number;
}

/** A linear map from a ring or free module to vectors, whose kernel is a submodule. */
export interface LinearMap<T> {
  /** The image of a unit vector; in a ring, of 1. */
  start(position: number): readonly T[];
  /** The image of a term with this `monomial`, from that of its quotient by `variable`. */
  step(vector: readonly T[], variable: number, monomial: Monomial): readonly T[];
}

export interface Kernel<T> {
  /** The reduced basis of the kernel, increasing. */
  readonly elements: TermList<T>[];
  /** The terms that no leading term divides, increasing. */
  readonly standard: Term[];
  /** Their images. */
  readonly vectors: (readonly T[])[];
}

interface Candidate extends Term {
  readonly parent?: number;
  readonly variable: number;
}

/** The element `lead` - Σ combination[k] * standard[k]. */
export function relation<T>(
  ambient: Ambient<T>,
  lead: Term,
  standard: readonly Term[],
  combination: readonly T[],
): TermList<T> {
  const { field } = ambient;
  const used = range(combination.length)
    .filter((k) => !field.isZero(combination[k]))
    .reverse();
  const terms = [lead, ...used.map((k) => standard[k])];
  return {
    coefficients: [field.one, ...used.map((k) => field.negate(combination[k]))],
    monomials: terms.map((term) => term.monomial),
    positions: ambient.rank === undefined ? undefined : terms.map((term) => term.position),
  };
}

/**
 * The reduced basis of the kernel of a map of finite rank D, found by visiting terms in increasing
 * order: the common core of FGLM and the Buchberger-Möller algorithm. Cost: one step and one
 * reduction of a vector for each standard term and each element of the basis.
 */
export function kernelOfMap<T>(ambient: Ambient<T>, map: LinearMap<T>): Kernel<T> {
  const { variableCount } = ambient;
  const echelon = new IncrementalEchelon(ambient.field);
  const kernel: Kernel<T> = { elements: [], standard: [], vectors: [] };
  const leads: Term[] = [];
  const candidates: Candidate[] = [];
  function enqueue(candidate: Candidate): void {
    let [low, high] = [0, candidates.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const { monomial, position } = candidates[middle];
      if (ambient.compare(monomial, position, candidate.monomial, candidate.position) > 0) {
        low = middle + 1;
      } else high = middle;
    }
    candidates.splice(low, 0, candidate);
  }

  const one = unitMonomial(variableCount);
  for (const position of range(ambient.rank ?? 1)) {
    enqueue({ monomial: one, position, variable: 0 });
  }
  for (let next = candidates.pop(); next; next = candidates.pop()) {
    checkDeadline();
    const { monomial, position, parent, variable } = next;
    const divides = (lead: Term): boolean =>
      lead.position === position && monomialDivides(lead.monomial, monomial);
    if (leads.some(divides)) continue;
    const vector =
      parent === undefined
        ? map.start(position)
        : map.step(kernel.vectors[parent], variable, monomial);
    const combination = echelon.insert(vector);
    if (combination !== undefined) {
      leads.push(next);
      kernel.elements.push(relation(ambient, next, kernel.standard, combination));
      continue;
    }
    // Each term is reached once, through its last variable.
    for (let k = variable; k < variableCount; k++) {
      const child = monomial.with(k, monomial[k] + 1);
      enqueue({ monomial: child, position, parent: kernel.standard.length, variable: k });
    }
    kernel.standard.push({ monomial, position });
    kernel.vectors.push(vector);
  }
  return kernel;
}
