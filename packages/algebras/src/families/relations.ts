import type { Field } from "@nullstelle/fields";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import type { Matrix } from "@nullstelle/linalg";
import { algorithmsFor, IncrementalEchelon, unitVector } from "@nullstelle/linalg/internal";
import type { PolynomialRing } from "@nullstelle/polynomials";
import { kernelIdeal } from "../quotient/relations.js";

/** Unit vectors that generate the space as a module over the family. */
function generatingVectors<T>(
  field: Field<T>,
  matrices: readonly Matrix<T>[],
  size: number,
): T[][] {
  const span = new IncrementalEchelon(field);
  const generators: T[][] = [];
  for (let i = 0; span.rank < size; i++) {
    const start = unitVector(field, size, i);
    if (span.insert(start) !== undefined) continue;
    generators.push(start);
    const reached = [start];
    for (let k = 0; k < reached.length && span.rank < size; k++) {
      for (const a of matrices) {
        const image = a.apply(reached[k]);
        if (span.insert(image) === undefined) reached.push(image);
      }
    }
  }
  return generators;
}

/**
 * The ideal of relations among commuting matrices, by the Buchberger-Möller algorithm. A member of
 * the family is zero if it kills generators of the space, so only their images are compared.
 */
export function relationsOf<T>(
  ring: PolynomialRing<T>,
  matrices: readonly Matrix<T>[],
  size: number,
): GroebnerBasis<T> {
  const { field } = ring;
  const generators = generatingVectors(field, matrices, size);
  const actions = matrices.map((a) => algorithmsFor(field).multiplier(a.transpose().rows, size));
  const { polynomials } = kernelIdeal(ring, generators.flat(), (images, variable) =>
    actions[variable](generators.map((_, k) => images.slice(k * size, (k + 1) * size))).flat(),
  );
  return idealOfBasis(ring, polynomials, "proved").basis();
}
