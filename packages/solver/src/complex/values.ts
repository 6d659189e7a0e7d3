import { QQ, type Rational } from "@nullstelle/fields";
import type { Polynomial } from "@nullstelle/polynomials";
import type { Approximation } from "@nullstelle/roots";
import type { Decimal } from "decimal.js";
import type { ComplexCoordinate, ComplexValue } from "../results.js";
import type { ExactForm } from "./exact-coordinates.js";

export class Value implements ComplexValue {
  readonly re: Decimal;
  readonly im: Decimal;
  readonly radius: Decimal;
  declare readonly exact?: Rational;

  constructor({ re, im, radius, exact }: Approximation) {
    this.re = re;
    this.im = im;
    this.radius = radius;
    if (exact) this.exact = exact;
  }

  toString(): string {
    const { re, im, exact } = this;
    if (exact) return QQ.format(exact);
    if (im.isZero()) return re.toString();
    if (re.isZero()) return `${im.toString()}*i`;
    return `${re.toString()} ${im.isNegative() ? "-" : "+"} ${im.abs().toString()}*i`;
  }
}

/** A value whose exact form is worked out when it is first read. */
export class Coordinate extends Value implements ComplexCoordinate {
  readonly #form: () => ExactForm | undefined;

  constructor(approximation: Approximation, form: () => ExactForm | undefined) {
    super(approximation);
    this.#form = form;
  }

  get minimalPolynomial(): Polynomial<Rational> | undefined {
    return this.#form()?.minimalPolynomial;
  }

  get closedForm(): string | undefined {
    return this.#form()?.closedForm;
  }
}
