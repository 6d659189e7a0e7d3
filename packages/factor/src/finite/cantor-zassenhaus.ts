import type { RandomSource } from "@nullstelle/core";
import { univariate, type Field } from "@nullstelle/fields";
import { randomElement } from "@nullstelle/fields/internal";
import { distinctDegreeParts, type DegreePart } from "./distinct-degree.js";
import { Residues } from "./residues.js";
import { splitByValues, splittingSource } from "./splitting.js";

/** a + a^q + ... + a^(q^(degree - 1)) for a random a: a constant modulo each irreducible factor. */
function randomTrace<T>(field: Field<T>, part: DegreePart<T>, source: RandomSource): T[] {
  const residues = new Residues(field, part.product);
  if (part.degree === 1) return residues.x;
  const frobenius = residues.frobenius(residues.reduce(part.frobeniusImage));
  const coefficients = Array.from({ length: residues.degree }, () => randomElement(field, source));
  const element = univariate.normalize(field, coefficients);
  let trace = element;
  for (let i = 1; i < part.degree; i++) trace = univariate.add(field, frobenius(trace), element);
  return trace;
}

/** The monic irreducible factors of a product of distinct ones of equal degree. */
export function equalDegreeFactors<T>(field: Field<T>, part: DegreePart<T>): T[][] {
  const factors: T[][] = [];
  const pending = [part.product];
  let source: RandomSource | undefined;
  for (let product = pending.pop(); product !== undefined; product = pending.pop()) {
    if (product.length === part.degree + 1) {
      factors.push(product);
      continue;
    }
    source ??= splittingSource(field);
    const trace = randomTrace(field, { ...part, product }, source);
    for (const piece of splitByValues(field, product, trace, source)) pending.push(piece);
  }
  return factors;
}

/** The monic irreducible factors, up to `maxDegree`, of a monic squarefree f over GF(q). */
export function cantorZassenhaus<T>(field: Field<T>, f: readonly T[], maxDegree?: number): T[][] {
  return [...distinctDegreeParts(field, f, maxDegree)].flatMap((part) =>
    equalDegreeFactors(field, part),
  );
}
