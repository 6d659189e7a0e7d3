import { checkDeadline } from "@nullstelle/core/internal";
import { IncrementalEchelon } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import { Heap, monomialDivides, unitMonomial } from "@nullstelle/polynomials/internal";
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

/** A term that is `variable` times the standard term with the index `parent`, or a unit vector. */
export interface Candidate extends Term {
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
 * Visits, in increasing order, each term all of whose proper divisors are standard. `isStandard`
 * says whether the term itself is, and must say so finitely often.
 */
export function walkStaircase<T>(
  ambient: Ambient<T>,
  isStandard: (candidate: Candidate) => boolean,
): void {
  const { variableCount } = ambient;
  const leads: Term[] = [];
  const candidates = new Heap<Candidate>((a, b) =>
    ambient.compare(b.monomial, b.position, a.monomial, a.position),
  );
  for (const position of range(ambient.rank ?? 1)) {
    candidates.push({ monomial: unitMonomial(variableCount), position, variable: 0 });
  }
  for (let parent = 0; candidates.size > 0;) {
    checkDeadline();
    const next = candidates.pop();
    const { monomial, position, variable } = next;
    const divides = (lead: Term): boolean =>
      lead.position === position && monomialDivides(lead.monomial, monomial);
    if (leads.some(divides)) continue;
    if (!isStandard(next)) {
      leads.push(next);
      continue;
    }
    // Each term is reached once, through its last variable.
    for (let k = variable; k < variableCount; k++) {
      candidates.push({
        monomial: monomial.with(k, monomial[k] + 1),
        position,
        parent,
        variable: k,
      });
    }
    parent++;
  }
}

/**
 * The reduced basis of the kernel of a map of finite rank: the common core of FGLM and the
 * Buchberger-Möller algorithm. Cost: one step and one reduction of a vector for each standard term
 * and each element of the basis.
 */
export function kernelOfMap<T>(ambient: Ambient<T>, map: LinearMap<T>): Kernel<T> {
  const echelon = new IncrementalEchelon(ambient.field);
  const { elements, standard, vectors }: Kernel<T> = { elements: [], standard: [], vectors: [] };
  walkStaircase(ambient, ({ monomial, position, parent, variable }) => {
    const vector =
      parent === undefined ? map.start(position) : map.step(vectors[parent], variable, monomial);
    const combination = echelon.insert(vector);
    if (combination !== undefined) {
      elements.push(relation(ambient, { monomial, position }, standard, combination));
      return false;
    }
    standard.push({ monomial, position });
    vectors.push(vector);
    return true;
  });
  return { elements, standard, vectors };
}
