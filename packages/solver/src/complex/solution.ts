import type { IntegerRepresentation } from "@nullstelle/algebras/internal";
import type { Rational } from "@nullstelle/fields";
import type { Polynomial } from "@nullstelle/polynomials";
import {
  refinePoint,
  signAtPoint,
  valueAtPoint,
  type CertifiedPoint,
} from "@nullstelle/roots/internal";
import { invalid, polynomialOf } from "../input.js";
import type { ComplexCoordinate, ComplexSolution, ComplexValue } from "../results.js";
import type { ExactForm } from "./exact-coordinates.js";
import { hasRealCoefficients, type RationalModel } from "./model.js";
import { Coordinate, Value } from "./values.js";

/** A point with the representation that defines it. */
export interface DefinedPoint {
  readonly representation: IntegerRepresentation;
  readonly point: CertifiedPoint;
}

/** A solution of the system, in the variables of its model. */
export interface ModelPoint extends DefinedPoint {
  /**
   * For a real solution of a system with the imaginary unit. There `point` has 0 in the unit's
   * place, so that it is real, and this is the same solution with i.
   */
  readonly withUnit?: DefinedPoint;
}

/** What a solution needs besides its point. */
export interface Setting {
  readonly model: RationalModel;
  readonly digits: number;
  /** The exact form of the coordinate with this index in the model, where those are wanted. */
  readonly formOf: (variable: number) => ExactForm | undefined;
}

export class Solution implements ComplexSolution {
  readonly multiplicity: number;
  readonly real: boolean;
  readonly coordinates: readonly ComplexCoordinate[];
  readonly #at: ModelPoint;
  readonly #setting: Setting;

  constructor(at: ModelPoint, setting: Setting) {
    const { offset } = setting.model;
    this.#at = at;
    this.#setting = setting;
    this.multiplicity = (at.withUnit ?? at).point.multiplicity;
    this.real = at.point.real;
    this.coordinates = at.point.coordinates
      .slice(offset)
      .map((value, k) => new Coordinate(value, () => setting.formOf(k + offset)));
  }

  #read(polynomial: string | Polynomial<unknown>): Polynomial<Rational> {
    const { model } = this.#setting;
    return model.convert(polynomialOf(model.source, polynomial));
  }

  evaluate(
    polynomial: string | Polynomial<unknown>,
    options: { digits?: number } = {},
  ): ComplexValue {
    const { model, digits: own } = this.#setting;
    const { digits = own } = options;
    const f = this.#read(polynomial);
    const at = hasRealCoefficients(model, f) ? this.#at : (this.#at.withUnit ?? this.#at);
    return new Value(valueAtPoint(at.representation, at.point, f, digits));
  }

  sign(polynomial: string | Polynomial<unknown>): -1 | 0 | 1 {
    const f = this.#read(polynomial);
    if (!this.real || !hasRealCoefficients(this.#setting.model, f)) {
      throw invalid("A sign needs a real solution and a polynomial with real coefficients.");
    }
    return signAtPoint(this.#at.representation, this.#at.point, f);
  }

  refine(digits: number): ComplexSolution {
    const point = refinePoint(this.#at.representation, this.#at.point, digits);
    const setting = { ...this.#setting, digits: Math.max(digits, this.#setting.digits) };
    return new Solution({ ...this.#at, point }, setting);
  }
}
