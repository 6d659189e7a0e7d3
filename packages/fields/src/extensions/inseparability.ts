import { power } from "../ring.js";
import { derivationsOf } from "../traits.js";
import { derivative, trim } from "../univariate/arithmetic.js";
import { reducedRows } from "./echelon.js";
import type { ExtensionField } from "./types.js";

/**
 * A basis of the derivations of K[a]/(m) that restrict to combinations of `below` on K. These are
 * the combinations of d/da and the coefficientwise maps that send m to zero.
 */
export function extendDerivations<T>(
  field: ExtensionField<T>,
  below: readonly ((c: T) => T)[],
): ((a: readonly T[]) => readonly T[])[] {
  const { base } = field;
  const maps = [
    (f: readonly T[]) => derivative(base, f),
    ...below.map((derive) => (f: readonly T[]) => trim(base, f.map(derive))),
  ];
  const defects = maps.map((map) => map(field.modulus));
  const pivot = defects.findIndex((defect) => defect.length > 0);
  if (pivot < 0) return maps;
  return maps.flatMap((map, i) => {
    if (i === pivot) return [];
    const ratio = field.divide(defects[i], defects[pivot]);
    return [(a: readonly T[]) => field.subtract(map(a), field.multiply(ratio, maps[pivot](a)))];
  });
}

/**
 * The p-th root in an extension of an infinite field K, if there is one. It is Σ b_i a^i where
 * c = Σ b_i^p a^(ip): a linear system whose unknowns lie in K^p. Derivations kill those, so they
 * turn each equation into another, until only one solution is left.
 */
export function extensionPthRoot<T>(
  field: ExtensionField<T>,
  c: readonly T[],
): readonly T[] | undefined {
  const { base, degree } = field;
  const inBase = c.length <= 1 ? base.pthRoot?.(c[0] ?? base.zero) : undefined;
  if (inBase !== undefined) return field.embed(inBase);
  if (derivationsOf(field).some((derive) => derive(c).length > 0)) return undefined;
  const step = power(field, field.generator, field.characteristic);
  const columns = [field.one];
  for (let i = 1; i < degree; i++) columns.push(field.multiply(columns[i - 1], step));
  columns.push(c);
  let system = reducedRows(
    base,
    Array.from({ length: degree }, (_, i) => columns.map((column) => column[i] ?? base.zero)),
  );
  for (let rank = 0; rank < system.rows.length && system.rows.length < degree;) {
    const { rows } = system;
    rank = rows.length;
    const derived = derivationsOf(base).flatMap((derive) => rows.map((row) => row.map(derive)));
    system = reducedRows(base, [...rows, ...derived]);
  }
  if (system.pivots.includes(degree)) return undefined;
  const root = new Array<T>(degree).fill(base.zero);
  for (const [i, row] of system.rows.entries()) {
    const coefficient = base.pthRoot?.(row[degree]);
    if (coefficient === undefined) return undefined;
    root[system.pivots[i]] = coefficient;
  }
  return trim(base, root);
}
