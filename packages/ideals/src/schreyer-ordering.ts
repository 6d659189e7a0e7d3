import { Digest } from "@nullstelle/core/internal";
import {
  positionAt,
  positionRow,
  range,
  type Ambient,
  type TermList,
} from "@nullstelle/groebner/internal";
import type { ModuleOrdering, WeightRow } from "@nullstelle/orderings";
import { multiplyMonomials } from "@nullstelle/polynomials/internal";

function valueOfLead({ variables, weights, offsets }: WeightRow, list: TermList<unknown>): number {
  return variables.reduce(
    (value, variable, k) => value + weights[k] * list.monomials[0][variable],
    offsets?.[positionAt(list, 0)] ?? 0,
  );
}

/**
 * Schreyer's ordering: m e_i ranks as the leading term of m * basis[i] does in `ambient`, whose
 * ordering is called `name`. In a tie the larger i wins.
 */
export function schreyerOrdering<T>(
  ambient: Ambient<T>,
  name: string,
  basis: readonly TermList<T>[],
): ModuleOrdering {
  const digest = new Digest();
  for (const list of basis) digest.text(`${list.monomials[0].join()};${positionAt(list, 0)}`);
  return {
    name: `schreyer(${name},${digest.toString()})`,
    variableCount: ambient.variableCount,
    compare: (a, i, b, j) =>
      ambient.compare(
        multiplyMonomials(a, basis[i].monomials[0]),
        positionAt(basis[i], 0),
        multiplyMonomials(b, basis[j].monomials[0]),
        positionAt(basis[j], 0),
      ) || i - j,
    weightRows: () =>
      ambient.weightRows
        ?.map((row): WeightRow => ({
          ...row,
          offsets: basis.map((list) => valueOfLead(row, list)),
        }))
        .concat(positionRow(range(basis.length))),
  };
}
