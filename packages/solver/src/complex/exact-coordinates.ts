import type { IntegerRepresentation } from "@nullstelle/algebras/internal";
import type { Certainty } from "@nullstelle/core";
import { checkDeadline, invariant, reportProgress } from "@nullstelle/core/internal";
import { factorSquarefreeIntegers } from "@nullstelle/factor/internal";
import { QQ, rational, type Rational } from "@nullstelle/fields";
import { integerSquarefreeDecomposition, overDenominator } from "@nullstelle/fields/internal";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { fromDense } from "@nullstelle/polynomials/internal";
import { complexRoots, type Approximation } from "@nullstelle/roots";
import { refinePoint, valueAtPoint, type CertifiedPoint } from "@nullstelle/roots/internal";
import { quadraticForm } from "./closed-form.js";
import { areApart } from "./discs.js";
import { coordinateEliminant } from "./eliminant.js";

export interface ExactForm {
  readonly minimalPolynomial: Polynomial<Rational>;
  readonly closedForm?: string;
}

/** An irreducible factor of an eliminant, with what is known of its roots, by their digits. */
interface Factor {
  readonly integers: readonly bigint[];
  readonly monic: Polynomial<Rational>;
  readonly roots: Map<number, readonly Approximation[]>;
}

const FIRST_DIGITS = 12;

function mayVanish(factor: Factor, value: Approximation, digits: number): boolean {
  const roots =
    factor.roots.get(digits) ??
    complexRoots(
      factor.integers.map((c) => rational(c)),
      { digits },
    );
  factor.roots.set(digits, roots);
  return roots.some((root) => !areApart(root, value));
}

/** Finds the minimal polynomials of the coordinates of a representation's points. */
export class ExactCoordinates {
  private readonly factors = new Map<number, readonly Factor[]>();

  constructor(
    private readonly ring: PolynomialRing<Rational>,
    private readonly representation: IntegerRepresentation,
    private readonly certainty: Certainty,
  ) {}

  formOf(point: CertifiedPoint, variable: number): ExactForm {
    checkDeadline();
    const { exact } = point.coordinates[variable];
    if (exact) return { minimalPolynomial: this.inVariable(variable, [QQ.negate(exact), QQ.one]) };
    const { integers, monic } = this.factorAt(point, variable);
    if (integers.length !== 3) return { minimalPolynomial: monic };
    // The derivative at a root of a quadratic is a square root of the discriminant.
    const slope = this.ring.convert(monic.derivative(0));
    const { re, im } = valueAtPoint(this.representation, point, slope, FIRST_DIGITS);
    const sign = (re.abs().gt(im.abs()) ? re : im).isNegative() ? -1 : 1;
    return { minimalPolynomial: monic, closedForm: quadraticForm(integers, sign) };
  }

  private inVariable(variable: number, dense: readonly Rational[]): Polynomial<Rational> {
    return fromDense(polynomialRing(QQ, [this.ring.variables[variable]]), dense);
  }

  private factorsOf(variable: number): readonly Factor[] {
    const known = this.factors.get(variable);
    if (known) return known;
    reportProgress("Finding minimal polynomials", variable, this.ring.variables.length);
    const whole = coordinateEliminant(this.representation, variable, this.certainty);
    const factors = integerSquarefreeDecomposition(whole)
      .flatMap(({ factor }) => factorSquarefreeIntegers(factor))
      .map((integers) => ({
        integers,
        monic: this.inVariable(variable, overDenominator(integers, integers[integers.length - 1])),
        roots: new Map(),
      }));
    this.factors.set(variable, factors);
    return factors;
  }

  /** A coordinate is a root of exactly one factor: the others are ruled out. */
  private factorAt(point: CertifiedPoint, variable: number): Factor {
    let factors = this.factorsOf(variable);
    for (let digits = FIRST_DIGITS; factors.length > 1; digits *= 2) {
      const value = refinePoint(this.representation, point, digits).coordinates[variable];
      factors = factors.filter((factor) => mayVanish(factor, value, digits));
    }
    invariant(factors.length === 1, "a coordinate is a root of its eliminant");
    return factors[0];
  }
}
