import { withRun, type RunOptions } from "@nullstelle/core";
import { invariant } from "@nullstelle/core/internal";
import { factor } from "@nullstelle/factor";
import { univariate, type Field } from "@nullstelle/fields";
import { padded } from "@nullstelle/fields/internal";
import { wordRepresentation } from "../decomposition/radical.js";
import { tracesSuffice } from "./traces.js";
import { localFactors, type LocalFactor } from "../decomposition/splitting.js";
import { algebraOf } from "../quotient/algebra.js";
import { powerRelations } from "../quotient/powers.js";
import type { ZeroDimensional } from "../quotient/types.js";
import { linearForms, trialElements } from "./candidates.js";
import { coordinatesModulo, residueRing } from "./residues.js";
import { singleVariableRepresentation } from "./shape.js";
import type { Orbit, UnivariateRepresentation } from "./types.js";
import { univariateRepresentation } from "./univariate.js";

function valueOfForm<T>(field: Field<T>, orbit: Orbit<T>, form: readonly T[]): readonly T[] {
  return orbit.coordinates.reduce(
    (sum, x, i) => univariate.add(field, sum, univariate.scale(field, x, form[i])),
    [],
  );
}

/** The orbit with `element` as its parameter, if that generates the residue field. */
function withParameter<T>(
  field: Field<T>,
  orbit: Orbit<T>,
  element: readonly T[],
): Orbit<T> | undefined {
  const degree = orbit.modulus.length - 1;
  if (degree === 1) {
    return { ...orbit, modulus: [field.negate(element[0] ?? field.zero), field.one] };
  }
  if (element.length < 2) return undefined;
  if (univariate.equals(field, element, [field.zero, field.one])) return orbit;
  const residues = residueRing(field, orbit.modulus);
  const vector = (f: readonly T[]): T[] => padded(field, f, degree);
  const { minimalPolynomial: modulus, targets: coordinates } = powerRelations(
    field,
    vector(residues.one),
    (power) => vector(residues.multiply(univariate.normalize(field, power), element)),
    orbit.coordinates.map(vector),
  );
  return coordinates && { modulus, coordinates, multiplicity: orbit.multiplicity };
}

/**
 * Rewrites each orbit in a parameter that depends on its points alone: the last variable that
 * generates the residue field, or else the first element of a fixed list that does.
 */
export function canonicalOrbits<T>(field: Field<T>, orbits: readonly Orbit<T>[]): Orbit<T>[] {
  return orbits.map((orbit) => {
    const residues = residueRing(field, orbit.modulus);
    const trials = trialElements(field, orbit.coordinates.length, residues, (form) =>
      valueOfForm(field, orbit, form),
    );
    for (;;) {
      const rewritten = withParameter<T>(field, orbit, trials.next().value);
      if (rewritten !== undefined) return rewritten;
    }
  });
}

/** One orbit for each irreducible factor, with the representation's form as its parameter. */
export function orbitsOfRepresentation<T>(
  field: Field<T>,
  representation: UnivariateRepresentation<T>,
): Orbit<T>[] {
  return representation.multiplicities.flatMap(({ factor: part, multiplicity }) =>
    factor(field, part).factors.map(({ factor: modulus }) => ({
      modulus,
      coordinates: coordinatesModulo(field, representation, modulus),
      multiplicity,
    })),
  );
}

/** Joins orbits with one linear form as their parameter, if no two of them share a modulus. */
function joinOrbits<T>(
  field: Field<T>,
  linearForm: readonly T[],
  orbits: readonly Orbit<T>[],
): UnivariateRepresentation<T> | undefined {
  const moduli = orbits.map((orbit) => orbit.modulus);
  const distinct = new Set(moduli.map((modulus) => univariate.format(field, modulus)));
  if (distinct.size < orbits.length) return undefined;
  const polynomial = univariate.product(field, moduli);
  let numerators: (readonly T[])[] = linearForm.map(() => []);
  const byMultiplicity = new Map<number, readonly T[]>();
  for (const { modulus, coordinates, multiplicity } of orbits) {
    const residues = residueRing(field, modulus);
    const derivative = univariate.derivative(field, modulus);
    const cofactor = univariate.divideExactly(field, polynomial, modulus);
    numerators = numerators.map((g, i) => {
      const local = residues.multiply(coordinates[i], derivative);
      return univariate.add(field, g, univariate.multiply(field, local, cofactor));
    });
    const earlier = byMultiplicity.get(multiplicity) ?? [field.one];
    byMultiplicity.set(multiplicity, univariate.multiply(field, earlier, modulus));
  }
  const multiplicities = [...byMultiplicity]
    .map(([multiplicity, factor]) => ({ factor, multiplicity }))
    .sort((a, b) => a.multiplicity - b.multiplicity);
  return { linearForm, polynomial, numerators, multiplicities };
}

/** One representation of distinct orbits, in the first form that separates them all. */
export function representationOfOrbits<T>(
  field: Field<T>,
  variableCount: number,
  orbits: readonly Orbit<T>[],
): UnivariateRepresentation<T> | undefined {
  if (orbits.some(({ modulus }) => univariate.derivative(field, modulus).length === 0)) {
    return undefined;
  }
  // Small orbits rule a form out at little cost.
  const bySize = orbits.toSorted((a, b) => a.modulus.length - b.modulus.length);
  for (const form of linearForms(field, variableCount)) {
    const rewritten: Orbit<T>[] = [];
    const generates = bySize.every((orbit) => {
      const next = withParameter(field, orbit, valueOfForm(field, orbit, form));
      return next !== undefined && rewritten.push(next);
    });
    const representation = generates ? joinOrbits(field, form, rewritten) : undefined;
    if (representation !== undefined) return representation;
  }
  return undefined;
}

/** The solutions that belong to one local factor. */
export function orbitOfFactor<T>({ primary, prime, generator }: LocalFactor<T>): Orbit<T> {
  const shape = singleVariableRepresentation(prime, generator);
  invariant(shape !== undefined, "the generator spans the residue field");
  const { minimalPolynomial: modulus, coordinates } = shape;
  // Over an imperfect field an irreducible modulus may be a polynomial in t^p, with repeated roots.
  const { characteristic } = prime.field;
  const exponents = modulus.flatMap((c, k) => (prime.field.isZero(c) ? [] : [k]));
  const p = Number(characteristic);
  let repeats = 1;
  while (p > 0 && exponents.every((k) => k % (repeats * p) === 0)) repeats *= p;
  return { modulus, coordinates, multiplicity: (primary.dimension / prime.dimension) * repeats };
}

/**
 * Every solution over the algebraic closure with its multiplicity, grouped into sets of conjugates.
 * Works over any field whose polynomials can be factored, also where no linear form separates.
 */
export function solutionOrbits<T>(
  subject: ZeroDimensional<T>,
  options: RunOptions = {},
): Orbit<T>[] {
  return withRun(options, () => {
    const algebra = algebraOf(subject);
    const { field, dimension } = algebra;
    // Over a large finite field, traces are several times faster than splitting the algebra.
    const byTraces = field.size !== undefined && tracesSuffice(field, dimension);
    const representation =
      wordRepresentation(algebra) ?? (byTraces ? univariateRepresentation(algebra) : undefined);
    const orbits = representation
      ? orbitsOfRepresentation(algebra.field, representation)
      : localFactors(algebra).map(orbitOfFactor);
    return canonicalOrbits(algebra.field, orbits).sort(
      (a, b) => a.modulus.length - b.modulus.length,
    );
  });
}
