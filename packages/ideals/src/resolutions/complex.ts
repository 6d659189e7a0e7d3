import type { Certainty } from "@nullstelle/core";
import { reportProgress } from "@nullstelle/core/internal";
import {
  positionAt,
  range,
  type Ambient,
  type OrderedBasis,
  type TermList,
} from "@nullstelle/groebner/internal";
import { inducedAmbient, liftSyzygies } from "./schreyer.js";

/** Free modules F_0, F_1, ... with maps between them, as term lists. */
export interface Complex<T> {
  /** degrees[k] has the degree of each unit vector of F_k. */
  readonly degrees: readonly (readonly number[])[];
  /** maps[k] has the image in F_k of each unit vector of F_(k+1). */
  readonly maps: readonly (readonly TermList<T>[])[];
  readonly certainty: Certainty;
}

/**
 * By position, then by increasing exponents from the last variable on. The leading terms of the
 * syzygies then lack one more variable at each step, so that a resolution ends after n of them.
 */
function inFrameOrder<T>(basis: readonly TermList<T>[]): TermList<T>[] {
  return basis.toSorted((f, g) => {
    const [a, b] = [f.monomials[0], g.monomials[0]];
    const last = a.findLastIndex((exponent, k) => exponent !== b[k]);
    return positionAt(f, 0) - positionAt(g, 0) || a[last] - b[last];
  });
}

/** Schreyer's free resolution of the quotient by a basis. It is rarely minimal. */
export function schreyerComplex<T>({ ambient, elements, certainty }: OrderedBasis<T>): Complex<T> {
  const degrees = [ambient.shifts ?? range(ambient.rank ?? 1).map(() => 0)];
  const maps: TermList<T>[][] = [];
  let current: Ambient<T> = ambient;
  for (let basis = inFrameOrder(elements); basis.length > 0;) {
    reportProgress("Resolving", maps.length);
    const induced = inducedAmbient(current, basis);
    maps.push(basis);
    degrees.push(induced.shifts ?? []);
    basis = inFrameOrder(liftSyzygies(current, basis, induced));
    current = induced;
  }
  return { degrees, maps, certainty };
}
