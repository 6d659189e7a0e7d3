import { reportProgress } from "@nullstelle/core/internal";
import { GF, rational, type Rational } from "@nullstelle/fields";
import {
  absolute,
  bitLength,
  ChineseRemainder,
  clearDenominators,
  primesBelow,
} from "@nullstelle/fields/internal";
import type { Monomial } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import type { Form } from "./forms.js";

/**
 * The u-resultant of forms of positive degree over QQ, from its images modulo primes.
 *
 * A resultant of integer forms is at most the product of their 1-norms, each to the degree that the
 * resultant has in its coefficients (Sombra's bound). With the u_i on the unit circle, that bounds
 * every coefficient, so the number of primes is known beforehand.
 */
export function liftUResultant(
  target: PolynomialRing<Rational>,
  forms: readonly Form<Rational>[],
  imageOf: (ring: PolynomialRing<number>, forms: Form<number>[]) => Polynomial<number>,
): Polynomial<Rational> {
  const total = forms.reduce((product, form) => product * form.degree, 1);
  const cleared = forms.map((form) => clearDenominators(form.coefficients));
  let bits = total * Math.log2(forms.length + 1) + 2;
  let denominator = 1n;
  cleared.forEach((form, i) => {
    const weight = total / forms[i].degree;
    bits += weight * bitLength(form.numerators.reduce((sum, c) => sum + absolute(c), 0n));
    denominator *= form.denominator ** BigInt(weight);
  });

  const count = Math.ceil(bits / 30);
  const primes: number[] = [];
  const terms = new Map<string, { monomial: Monomial; residues: Int32Array }>();
  for (const p of primesBelow(2 ** 31)) {
    reportProgress("lifting a u-resultant", primes.length, count);
    const field = GF(p);
    const image = imageOf(
      polynomialRing(field, target.variables),
      forms.map((form, i) => ({
        ...form,
        coefficients: cleared[i].numerators.map((c) => field.fromInteger(c)),
      })),
    );
    for (const { coefficient, monomial } of image.terms()) {
      const term = terms.get(monomial.join()) ?? { monomial, residues: new Int32Array(count) };
      term.residues[primes.length] = coefficient;
      terms.set(monomial.join(), term);
    }
    if (primes.push(p) === count) break;
  }
  const tree = new ChineseRemainder(primes);
  return target.fromTerms(
    [...terms.values()].map(({ monomial, residues }) => ({
      coefficient: rational(tree.combineSigned(residues), denominator),
      monomial,
    })),
  );
}
