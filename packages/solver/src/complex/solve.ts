import type { IntegerRepresentation } from "@nullstelle/algebras/internal";
import type { Certainty } from "@nullstelle/core";
import {
  checkDeadline,
  currentRun,
  jointCertainty,
  type Computation,
} from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { heightBits } from "@nullstelle/fields/internal";
import type { Condition, PolynomialSystem } from "@nullstelle/formats";
import type { Polynomial } from "@nullstelle/polynomials";
import { certifiedPoints, signAtPoint, vanishesAtPoint } from "@nullstelle/roots/internal";
import { withCertify } from "../certainty.js";
import { excludedPolynomials, holds, withoutZerosOf } from "../conditions.js";
import { systemParametrization } from "../exact/solve.js";
import { DEFAULT_DIGITS, invalid } from "../input.js";
import { infiniteSolutions, noSolutions, resultBase } from "../locus.js";
import type { SolveOptions } from "../options.js";
import type { ComplexResult, ComplexSolution, Parametrization } from "../results.js";
import { ExactCoordinates, type ExactForm } from "./exact-coordinates.js";
import { pointsWithUnit } from "./imaginary-unit.js";
import { hasRealCoefficients, type RationalModel } from "./model.js";
import { rationalLocus, type RationalLocus } from "./rational-locus.js";
import { rationalParametrization } from "./representation.js";
import { Solution, type ModelPoint } from "./solution.js";

/** Exact forms come unasked up to this many solutions, unless their numbers are long or many. */
const EXACT_COUNT = 16;
const EXACT_BITS = 2 ** 14;

function conditionsIn(model: RationalModel, system: PolynomialSystem): Condition<Rational>[] {
  return (system.conditions ?? []).map(({ polynomial: given, relation }) => {
    const polynomial = model.convert(given);
    if (relation !== "!=" && !hasRealCoefficients(model, polynomial)) {
      throw invalid(`The inequality ${given.toString()} ${relation} 0 needs real coefficients.`);
    }
    return { polynomial, relation };
  });
}

function meets(at: ModelPoint, { polynomial, relation }: Condition<Rational>): boolean {
  checkDeadline();
  if (relation === "!=") {
    const { representation, point } = at.withUnit ?? at;
    return !vanishesAtPoint(representation, point, polynomial);
  }
  return at.point.real && holds(relation, signAtPoint(at.representation, at.point, polynomial));
}

function isFalseConstant({ polynomial, relation }: Condition<Rational>): boolean {
  const sign = Number(polynomial.leadingCoefficient.numerator);
  return polynomial.isConstant() && !holds(relation, sign);
}

/**
 * The zeros of the equations. Finitely many are tested against the conditions one by one later.
 * Excluded zeros are removed here only if that cannot do: from an infinite set, or for the sake
 * of a parametrization.
 */
function* zerosOf(
  model: RationalModel,
  system: PolynomialSystem,
  conditions: readonly Condition<Rational>[],
  { method, parametrization }: SolveOptions,
  unasked: boolean,
): Computation<{ equations: readonly Polynomial<Rational>[]; locus: RationalLocus }> {
  const { ring } = model;
  const equations = system.equations.map(model.convert);
  if (model.offset > 0) equations.push(ring.variable(0).power(2).add(ring.one));
  if (conditions.some(isFalseConstant)) {
    return { equations, locus: { kind: "none", certainty: "proved" } };
  }
  const locus = yield* rationalLocus(ring, equations, method, unasked);
  const excluded = excludedPolynomials(conditions);
  const removes = locus.kind === "infinite" || (locus.kind === "finite" && parametrization);
  if (excluded.length === 0 || !removes) return { equations, locus };
  const certify = currentRun().certify && locus.certainty === "proved";
  const rest = yield* withCertify(certify, withoutZerosOf(ring, equations, excluded));
  const smaller = yield* withCertify(certify, rationalLocus(ring, rest.equations, method));
  const certainty = jointCertainty([rest, smaller]);
  return { equations: rest.equations, locus: { ...smaller, certainty } };
}

function solutionsAt(
  model: RationalModel,
  points: readonly ModelPoint[],
  certainty: Certainty,
  { digits = DEFAULT_DIGITS, exact }: SolveOptions,
): ComplexSolution[] {
  const finders = new Map<IntegerRepresentation, ExactCoordinates | undefined>();
  function finderFor(representation: IntegerRepresentation): ExactCoordinates | undefined {
    if (!finders.has(representation)) {
      const count = (representation.polynomial.length - 1) >> model.offset;
      const groups = Math.ceil(model.source.variables.length / 4);
      const bits = groups * count * heightBits(representation.polynomial);
      const wanted = exact ?? (count <= EXACT_COUNT && bits <= EXACT_BITS);
      const finder = new ExactCoordinates(model.ring, representation, certainty);
      finders.set(representation, wanted ? finder : undefined);
    }
    return finders.get(representation);
  }
  return points.map((at) => {
    const forms: (ExactForm | undefined)[] = [];
    const formOf = (variable: number): ExactForm | undefined =>
      (forms[variable] ??= finderFor(at.representation)?.formOf(at.point, variable));
    // On demand the work has no bound, so it is done now, under this run's deadline.
    if (exact) for (let k = model.offset; k < at.point.coordinates.length; k++) formOf(k);
    return new Solution(at, { model, digits, formOf });
  });
}

/** Solves a system over QQ, or with the imaginary unit, in the complex numbers. */
export function* solveComplex(
  model: RationalModel,
  system: PolynomialSystem,
  options: SolveOptions,
  unasked: boolean,
): Computation<ComplexResult<unknown>> {
  const { digits = DEFAULT_DIGITS, real = false } = options;
  const conditions = conditionsIn(model, system);
  const { equations, locus } = yield* zerosOf(model, system, conditions, options, unasked);
  if (locus.kind === "none") return { ...noSolutions(system, locus.certainty), realCount: 0 };
  if (locus.kind === "infinite") return infiniteSolutions(system, model.ring.variables, locus);

  const { representation } = locus;
  let { certainty } = locus;
  // Counting what `!=` leaves takes every point, even if only the real ones are listed.
  const uncounted = real && conditions.length === 0;
  let points: ModelPoint[];
  if (model.offset > 0) {
    const setting = { digits, certainty };
    ({ points, certainty } = yield* pointsWithUnit(model.ring, equations, representation, setting));
  } else {
    const realOnly = uncounted || conditions.some(({ relation }) => relation !== "!=");
    const found = yield* certifiedPoints(representation, { digits, realOnly, certainty });
    points = found.map((point) => ({ representation, point }));
  }

  let degree = locus.degree >> model.offset;
  let count = (representation.polynomial.length - 1) >> model.offset;
  if (conditions.length > 0) {
    points = points.filter((at) => conditions.every((condition) => meets(at, condition)));
    if (points.length === 0) return { ...noSolutions(system, certainty), realCount: 0 };
    degree = points.reduce((sum, at) => sum + (at.withUnit ?? at).point.multiplicity, 0);
    count = points.length;
  }
  const realPoints = points.filter(({ point }) => point.real);
  let parametrization: Parametrization | undefined;
  if (options.parametrization && model.offset > 0) {
    // The model's representation holds the conjugate system's solutions too.
    const own = yield* systemParametrization(system);
    parametrization = own.parametrization;
    certainty = jointCertainty([{ certainty }, own]);
  } else if (options.parametrization) {
    parametrization = rationalParametrization(system.ring as typeof model.ring, representation);
  }
  return {
    kind: "finite",
    domain: "complex",
    ...resultBase(system, certainty),
    dimension: 0,
    degree,
    count,
    realCount: realPoints.length,
    solutions: solutionsAt(model, real ? realPoints : points, certainty, options),
    ...(parametrization && { parametrization }),
  };
}
