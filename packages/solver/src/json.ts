import type { Certainty } from "@nullstelle/core";
import { QQ } from "@nullstelle/fields";
import type {
  ComplexCoordinate,
  ComplexSolution,
  ExactSolution,
  ExactValue,
  SolutionOrbit,
  Parametrization,
  SolveResult,
} from "./results.js";

/** A coordinate in JSON. Over the complex numbers `re`, `im` and `radius` are present. */
export interface CoordinateJson {
  readonly re?: string;
  readonly im?: string;
  readonly radius?: string;
  readonly exact?: string;
  readonly closedForm?: string;
  readonly minimalPolynomial?: string;
}

/** A solution in JSON. Over the complex numbers `real` is present. */
export interface SolutionJson {
  readonly multiplicity: number;
  readonly real?: boolean;
  readonly coordinates: readonly CoordinateJson[];
}

/** An {@link SolutionOrbit} in JSON. */
export interface OrbitJson {
  readonly size: number;
  readonly multiplicity: number;
  readonly modulus: string;
  readonly coordinates: readonly string[];
}

/** A {@link Parametrization} in JSON. */
export interface ParametrizationJson {
  readonly parameter: string;
  readonly linearForm: string;
  readonly polynomial: string;
  readonly denominator: string;
  readonly numerators: readonly string[];
}

/** What `nullstelle solve --json` prints. The fields mean what they do in {@link SolveResult}. */
export interface SolveJson {
  readonly format: 1;
  readonly field: string;
  readonly variables: readonly string[];
  readonly dimension: number;
  readonly degree?: number;
  readonly count?: number;
  readonly realCount?: number;
  readonly independent?: readonly string[];
  readonly undecided?: readonly string[];
  readonly certainty: Certainty;
  readonly solutions?: readonly SolutionJson[];
  readonly orbits?: readonly OrbitJson[];
  readonly basis?: readonly string[];
  readonly sample?: readonly SolutionJson[];
  readonly parametrization?: ParametrizationJson;
}

function complexCoordinateJson(coordinate: ComplexCoordinate): CoordinateJson {
  const { re, im, radius, exact, closedForm, minimalPolynomial } = coordinate;
  return {
    re: re.toString(),
    im: im.toString(),
    radius: radius.toString(),
    ...(exact && { exact: QQ.format(exact) }),
    ...(closedForm !== undefined && { closedForm }),
    ...(minimalPolynomial && { minimalPolynomial: minimalPolynomial.toString() }),
  };
}

function solutionJson<T>(solution: ComplexSolution | ExactSolution<T>): SolutionJson {
  const { multiplicity } = solution;
  if ("real" in solution) {
    const coordinates = solution.coordinates.map(complexCoordinateJson);
    return { multiplicity, real: solution.real, coordinates };
  }
  const exact = (value: ExactValue<T>): CoordinateJson => ({ exact: value.toString() });
  return { multiplicity, coordinates: solution.coordinates.map(exact) };
}

function orbitJson<T>({ size, multiplicity, modulus, coordinates }: SolutionOrbit<T>): OrbitJson {
  return { size, multiplicity, modulus: modulus.toString(), coordinates: coordinates.map(String) };
}

function parametrizationJson<T>(parametrization: Parametrization<T>): ParametrizationJson {
  const { linearForm, polynomial, denominator, numerators } = parametrization;
  return {
    parameter: polynomial.ring.variables[0],
    linearForm: linearForm.toString(),
    polynomial: polynomial.toString(),
    denominator: denominator.toString(),
    numerators: numerators.map(String),
  };
}

/** The result as plain data, with every number that is not a count as text. */
export function toJson<T>(result: SolveResult<T>): SolveJson {
  const { field, variables, dimension, certainty } = result;
  const head = { format: 1, field, variables, dimension } as const;
  if (result.kind === "infinite") {
    const undecided = result.undecided.map(
      ({ polynomial, relation }) => `${polynomial.toString()} ${relation} 0`,
    );
    return {
      ...head,
      independent: result.independent,
      ...(undecided.length > 0 && { undecided }),
      certainty,
      ...(result.sample && { sample: result.sample.map(solutionJson) }),
    };
  }
  const counted = {
    ...head,
    degree: result.degree,
    count: result.count,
    ...("realCount" in result && { realCount: result.realCount }),
    certainty,
  };
  if (result.kind === "none") {
    return { ...counted, solutions: [], ...(result.realCount === undefined && { orbits: [] }) };
  }
  return {
    ...counted,
    ...(result.domain === "generic"
      ? { basis: result.basis.map(String) }
      : { solutions: result.solutions.map(solutionJson) }),
    ...(result.domain === "exact" && { orbits: result.orbits.map(orbitJson) }),
    ...(result.parametrization && { parametrization: parametrizationJson(result.parametrization) }),
  };
}
