import type { Certainty } from "@nullstelle/core";
import { jointCertainty } from "@nullstelle/core/internal";
import type { Ideal } from "@nullstelle/groebner";
import { normalFormsBy, partsOf, sortTerms } from "@nullstelle/groebner/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { requireIdeal } from "../spans.js";
import { localization } from "./saturation.js";

export type RadicalMembership =
  | { readonly member: false; readonly certainty: Certainty }
  | {
      readonly member: true;
      /** The least e with element^e in the ideal; 0 only for the unit ideal. */
      readonly exponent: number;
      readonly certainty: Certainty;
    };

/**
 * Whether `element` vanishes at every solution over the algebraic closure, by Rabinowitsch's trick.
 * The exponent e then costs about 2 log e products and normal forms.
 */
export function radicalMembership<T>(subject: Ideal<T>, element: Polynomial<T>): RadicalMembership {
  const { host, terms, ring } = partsOf(subject);
  requireIdeal(ring, subject);
  const localized = localization<T, Ideal<T>>(subject, element).basis();
  if (localized.dimension >= 0) return { member: false, certainty: localized.certainty };

  const basis = terms.someBasis();
  const reduce = (f: Polynomial<T>): Polynomial<T> =>
    host.decode(normalFormsBy(basis, [sortTerms(basis.ambient, f)])[0]);
  const certainty = jointCertainty([basis, localized]);
  let outside = reduce(ring.one);
  if (outside.isZero()) return { member: true, exponent: 0, certainty };
  const squares: Polynomial<T>[] = [];
  for (let f = reduce(element); !f.isZero(); f = reduce(f.multiply(f))) squares.push(f);
  // The largest exponent whose power is outside the ideal, bit by bit from the top.
  let exponent = 0;
  for (let bit = squares.length - 1; bit >= 0; bit--) {
    const larger = reduce(outside.multiply(squares[bit]));
    if (larger.isZero()) continue;
    outside = larger;
    exponent += 2 ** bit;
  }
  return { member: true, exponent: exponent + 1, certainty };
}
