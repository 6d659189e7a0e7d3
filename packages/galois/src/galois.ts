import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import { factor } from "@nullstelle/factor";
import { univariate, type Field } from "@nullstelle/fields";
import { freshName, isNumberField, towerOf } from "@nullstelle/fields/internal";
import { analyseOverFiniteField } from "./finite-fields.js";
import { formatPermutation } from "./groups/permutations.js";
import { monicInput } from "./input.js";
import { analyseOverNumberField } from "./number-fields/index.js";
import type { Analysis, GaloisGroup, SplittingField } from "./types.js";

function analyse<T>(field: Field<T>, f: readonly T[]): Analysis {
  const polynomial = monicInput(field, f);
  if (field.size === undefined && !isNumberField(field)) {
    throw new NullstelleError(
      "unsupported",
      `Galois groups are computed over QQ, number fields and finite fields, not over ${field.name}.`,
    );
  }
  enforceLimit("fieldDegree", polynomial.length - 1, "The degree of the polynomial");
  const { factors } = factor(field, polynomial);
  const repeated = factors.find(({ multiplicity }) => multiplicity > 1);
  if (repeated !== undefined) {
    const text = univariate.format(field, repeated.factor, freshName(field, "x"));
    throw new NullstelleError(
      "invalid-argument",
      `The polynomial is not separable: the factor ${text} is repeated.`,
    );
  }
  const irreducibles = factors.map((entry) => entry.factor);
  if (field.size === undefined) return analyseOverNumberField(field, irreducibles);
  return analyseOverFiniteField(field, field.size, irreducibles);
}

function groupOf({ group, roots }: Analysis): GaloisGroup {
  return { ...group, roots, certainty: "proved" };
}

/**
 * The Galois group of a separable polynomial, given constant term first, over QQ, a number field or
 * a finite field. It is proved, and does not depend on the seed.
 *
 * Symmetric and alternating groups of any degree are recognised by cycle types. The others take
 * resolvents whose degree is about the order of the group times that of the field over QQ; past the
 * limit `resolventDegree` the error is `limit`.
 */
export function galoisGroup<T>(
  field: Field<T>,
  f: readonly T[],
  options: RunOptions = {},
): GaloisGroup {
  return withRun(options, () => groupOf(analyse(field, f)));
}

/**
 * The splitting field of a separable polynomial, with its roots and its group. In characteristic 0
 * it is a tower whose generators are roots, named `r1`, `r2` and so on by their numbers from 1. The
 * limit `fieldDegree` bounds its degree.
 */
export function splittingField<T>(
  field: Field<T>,
  f: readonly T[],
  options: RunOptions = {},
): SplittingField<T> {
  return withRun(options, () => {
    const analysis = analyse(field, f);
    const group = groupOf(analysis);
    enforceLimit("fieldDegree", group.order, "The degree of the splitting field");
    const { field: top, roots, imagesUnder } = analysis.split();
    const tower = towerOf(top, field);
    return {
      field: top,
      degree: tower.degree,
      roots,
      group,
      embed: (c) => tower.embed(c),
      automorphism(permutation) {
        if (!group.contains(permutation)) {
          throw new NullstelleError(
            "invalid-argument",
            `${formatPermutation(permutation)} is not in the Galois group.`,
          );
        }
        const images = imagesUnder(permutation);
        const apply = (a: unknown, height: number): unknown =>
          height === 0
            ? tower.embed(a)
            : univariate.evaluate(
                top,
                (a as unknown[]).map((c) => apply(c, height - 1)),
                images[height - 1],
              );
        return (a) => apply(a, images.length);
      },
    };
  });
}
