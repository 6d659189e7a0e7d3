import type { IntegerRepresentation } from "@nullstelle/algebras/internal";
import type { Certainty } from "@nullstelle/core";
import {
  checkDeadline,
  invariant,
  jointCertainty,
  type Computation,
} from "@nullstelle/core/internal";
import { QQ, type Rational } from "@nullstelle/fields";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { certifiedPoints, refinePoint, type CertifiedPoint } from "@nullstelle/roots/internal";
import { areApart, missesRealAxis } from "./discs.js";
import { rationalLocus } from "./rational-locus.js";
import type { DefinedPoint, ModelPoint } from "./solution.js";

/** The real and the imaginary part of `f`, whose first variable is the imaginary unit. */
function partsOf(f: Polynomial<Rational>): Polynomial<Rational>[] {
  return [0, 1].map((parity) =>
    f.ring.fromTerms(
      f
        .terms()
        .filter(({ monomial }) => monomial[0] % 2 === parity)
        .map(({ coefficient, monomial }) => ({
          coefficient: monomial[0] % 4 < 2 ? coefficient : QQ.negate(coefficient),
          monomial: monomial.with(0, 0),
        })),
    ),
  );
}

function isPlainlyNotReal(point: CertifiedPoint): boolean {
  return point.coordinates.slice(1).some(missesRealAxis);
}

function mayCoincide(a: CertifiedPoint, b: CertifiedPoint): boolean {
  return a.coordinates.every((value, k) => k === 0 || !areApart(value, b.coordinates[k]));
}

/** Refines a real solution and its rivals in `points` until it meets only one: its own index. */
function identify(
  real: DefinedPoint,
  representation: IntegerRepresentation,
  points: CertifiedPoint[],
  firstDigits: number,
): { point: CertifiedPoint; index: number } {
  let { point } = real;
  let rivals = [...points.keys()];
  for (let digits = 2 * firstDigits; ; digits *= 2) {
    checkDeadline();
    rivals = rivals.filter((index) => mayCoincide(point, points[index]));
    invariant(rivals.length > 0, "a zero of the real and imaginary parts is a solution");
    if (rivals.length === 1) return { point, index: rivals[0] };
    point = refinePoint(real.representation, point, digits);
    for (const index of rivals) points[index] = refinePoint(representation, points[index], digits);
  }
}

/**
 * The solutions of a system with the imaginary unit, real ones first. `representation` describes
 * the zeros of `equations`, half of which have -i for the unit and belong to the conjugate system.
 * No number of digits shows that a solution is real, so unless every one plainly is not, the real
 * ones are found again as the real zeros of the equations' real and imaginary parts.
 */
export function* pointsWithUnit(
  ring: PolynomialRing<Rational>,
  equations: readonly Polynomial<Rational>[],
  representation: IntegerRepresentation,
  options: { digits: number; certainty: Certainty },
): Computation<{ points: ModelPoint[]; certainty: Certainty }> {
  const digits = Math.max(options.digits, 2);
  let { certainty } = options;
  const both = yield* certifiedPoints(representation, { digits, certainty });
  const points = both.filter((point) => point.coordinates[0].im.isPositive());
  const real = new Map<number, DefinedPoint>();
  if (!points.every(isPlainlyNotReal)) {
    const locus = yield* rationalLocus(ring, [ring.variable(0), ...equations.flatMap(partsOf)]);
    invariant(locus.kind !== "infinite", "a part of a finite set is finite");
    certainty = jointCertainty([{ certainty }, locus]);
    if (locus.kind === "finite") {
      const found = yield* certifiedPoints(locus.representation, {
        digits,
        certainty,
        realOnly: true,
      });
      for (const rough of found) {
        const defined = { representation: locus.representation, point: rough };
        const { point, index } = identify(defined, representation, points, digits);
        real.set(index, { ...defined, point });
      }
    }
  }
  const others = points.flatMap((rough, index) => {
    if (real.has(index)) return [];
    let point = rough;
    for (let more = 2 * digits; !isPlainlyNotReal(point); more *= 2) {
      point = refinePoint(representation, point, more);
    }
    return [{ representation, point }];
  });
  const first = [...real].map(([index, at]) => ({
    ...at,
    withUnit: { representation, point: points[index] },
  }));
  return { points: [...first, ...others], certainty };
}
