import { invariant } from "@nullstelle/core/internal";
import { univariate, ZZ } from "@nullstelle/fields";
import { Evaluator } from "../evaluation/evaluator.js";
import { checkPolynomial, isIntegers } from "../sharing.js";

/** The points x_i = numerator_i(t) / (denominator_i f'(t)) at the roots t of a squarefree f. */
export interface Coordinates {
  readonly polynomial: readonly bigint[];
  readonly coordinates: readonly {
    readonly numerator: readonly bigint[];
    readonly denominator: bigint;
  }[];
}

/** The points with their multiplicities. Up to a constant, f is the product of the factors. */
export interface Parametrization extends Coordinates {
  readonly multiplicities: readonly {
    readonly factor: readonly bigint[];
    readonly multiplicity: number;
  }[];
}

export interface Coordinate {
  /** Of lower degree than f. */
  readonly numerator: Evaluator;
  readonly denominator: bigint;
  /** Whether the coordinate is t itself. */
  readonly isParameter: boolean;
}

/** Coordinates made ready for evaluation. */
export interface System {
  /** What travels to a worker. */
  readonly plain: Coordinates;
  readonly f: Evaluator;
  readonly coordinates: readonly Coordinate[];
}

/** The numerator of the coordinate t: the remainder t f' - n f. */
export function parameterNumerator(f: readonly bigint[]): bigint[] {
  const degree = f.length - 1;
  return f.slice(0, degree).map((coefficient, power) => coefficient * BigInt(power - degree));
}

function prepareCoordinate(
  f: readonly bigint[],
  given: Coordinates["coordinates"][number],
): Coordinate {
  const degree = f.length - 1;
  let numerator = univariate.normalize(ZZ, given.numerator);
  let { denominator } = given;
  while (numerator.length > degree) {
    const multiple = new Array<bigint>(numerator.length - f.length)
      .fill(0n)
      .concat(univariate.scale(ZZ, f, numerator[numerator.length - 1]));
    numerator = univariate.subtract(ZZ, univariate.scale(ZZ, numerator, f[degree]), multiple);
    denominator *= f[degree];
  }
  const isParameter = f.every(
    (coefficient, power) =>
      (numerator[power] ?? 0n) === coefficient * BigInt(power - degree) * denominator,
  );
  return { numerator: new Evaluator(numerator), denominator, isParameter };
}

let systems: WeakMap<Coordinates, System> | undefined;

/** Checks and prepares the coordinates, once for each object. */
export function systemOf(given: Coordinates): System {
  systems ??= new WeakMap();
  let system = systems.get(given);
  if (system === undefined) {
    const { polynomial, coordinates } = given;
    checkPolynomial(polynomial);
    invariant(
      Array.isArray(coordinates) &&
        coordinates.every(
          (c) =>
            isIntegers(c?.numerator) && typeof c.denominator === "bigint" && c.denominator !== 0n,
        ),
      "each coordinate has an integer numerator and a denominator",
    );
    system = {
      plain: { polynomial, coordinates },
      f: new Evaluator(polynomial),
      coordinates: coordinates.map((coordinate) => prepareCoordinate(polynomial, coordinate)),
    };
    systems.set(given, system);
  }
  return system;
}
