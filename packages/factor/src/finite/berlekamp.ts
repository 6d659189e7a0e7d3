import { univariate, type Field } from "@nullstelle/fields";
import { padded } from "@nullstelle/fields/internal";
import { identityMatrix, kernel } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import { Residues } from "./residues.js";
import { splitByValues, splittingSource } from "./splitting.js";

/**
 * A basis of the b with b^q = b modulo f, for a monic f of positive degree over GF(q). It has one
 * element for each distinct irreducible factor.
 */
export function frobeniusFixedSpace<T>(field: Field<T>, f: readonly T[]): T[][] {
  const residues = new Residues(field, f);
  const { degree } = residues;
  const image = residues.powerOfSize(residues.x);
  const columns: T[][] = [];
  for (let power = [field.one]; columns.length < degree; power = residues.multiply(power, image)) {
    columns.push(padded(field, power, degree));
  }
  const frobenius = fromRows(field, columns, degree).transpose();
  const { basis } = kernel(frobenius.subtract(identityMatrix(field, degree)));
  return basis.map((vector) => univariate.normalize(field, vector));
}

/** The monic irreducible factors of a monic squarefree f over GF(q). Cost: one kernel of size deg f. */
export function berlekamp<T>(field: Field<T>, f: readonly T[]): T[][] {
  const basis = frobeniusFixedSpace(field, f);
  const source = splittingSource(field);
  let factors = [f.slice()];
  for (const element of basis) {
    if (factors.length === basis.length) break;
    factors = factors.flatMap((factor) => splitByValues(field, factor, element, source));
  }
  return factors;
}
