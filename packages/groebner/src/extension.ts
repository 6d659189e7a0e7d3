import { currentRun } from "@nullstelle/core/internal";
import type { ExtensionField, Field } from "@nullstelle/fields";
import { isExtensionField, isRationals, wordPrimeOf } from "@nullstelle/fields/internal";
import type { Monomial, WeightRow } from "@nullstelle/orderings";
import { monomialsEqual, unitMonomial } from "@nullstelle/polynomials/internal";
import { range, weightedAmbient, type Ambient } from "./ambient.js";
import type { TermList } from "./term-list.js";
import { positionAt } from "./terms.js";

// A span over K[a]/(m) is a span over K that has a as its last variable and contains the multiples
// of m. If a only breaks ties, the reduced bases correspond: m is irreducible, so every element can
// be made monic, and a occurs in no leading term but those of the multiples of m.

/** Whether `field` is a tower of algebraic extensions over a field that F4 works in. */
export function isTowerOverFastField(field: Field<unknown>): field is ExtensionField<unknown> {
  if (!isExtensionField(field)) return false;
  const { base } = field;
  return isRationals(base) || wordPrimeOf(base) !== undefined || isTowerOverFastField(base);
}

/**
 * The ambient over the base field. The generator has degree 0, so that pairs keep their turn,
 * unless a lift is to be proved: that needs positive degrees.
 */
export function ambientOverBase<T>(
  field: ExtensionField<T>,
  { variableCount, rank, degrees, shifts }: Ambient<readonly T[]>,
  weightRows: readonly WeightRow[],
): Ambient<T> {
  const provesLift = currentRun().certify && field.characteristic === 0n;
  const shape = {
    variableCount: variableCount + 1,
    rank,
    degrees: [...(degrees ?? range(variableCount).map(() => 1)), Number(provesLift)],
    shifts,
  };
  return weightedAmbient(field.base, shape, [
    ...weightRows,
    { variables: [variableCount], weights: [1] },
  ]);
}

/** The generators over the base field, after the modulus times each unit vector. */
export function generatorsOverBase<T>(
  field: ExtensionField<T>,
  { variableCount, rank }: Ambient<readonly T[]>,
  generators: readonly TermList<readonly T[]>[],
): TermList<T>[] {
  const moduli = range(rank ?? 1).map((position) => ({
    coefficients: [field.modulus],
    monomials: [unitMonomial(variableCount)],
    positions: [position],
  }));
  return [...moduli, ...generators].map((list) => {
    const coefficients: T[] = [];
    const monomials: Monomial[] = [];
    const positions: number[] = [];
    list.coefficients.forEach((element, k) => {
      for (let exponent = element.length - 1; exponent >= 0; exponent--) {
        if (field.base.isZero(element[exponent])) continue;
        coefficients.push(element[exponent]);
        monomials.push([...list.monomials[k], exponent]);
        positions.push(positionAt(list, k));
      }
    });
    return { coefficients, monomials, positions: rank === undefined ? undefined : positions };
  });
}

/** An element of the reduced basis over the base field, with its powers of the generator collected. */
export function collectPowers<T>(
  field: ExtensionField<T>,
  list: TermList<T>,
): TermList<readonly T[]> {
  const coefficients: T[][] = [];
  const monomials: Monomial[] = [];
  const positions: number[] = [];
  list.monomials.forEach((full, k) => {
    const exponent = full[full.length - 1];
    const monomial = full.slice(0, -1);
    const last = monomials.length - 1;
    const position = positionAt(list, k);
    if (last < 0 || positions[last] !== position || !monomialsEqual(monomials[last], monomial)) {
      coefficients.push(new Array<T>(exponent + 1).fill(field.base.zero));
      monomials.push(monomial);
      positions.push(position);
    }
    coefficients[coefficients.length - 1][exponent] = list.coefficients[k];
  });
  return { coefficients, monomials, positions: list.positions && positions };
}
