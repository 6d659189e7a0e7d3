import type { Polynomial } from "@nullstelle/polynomials";
import { counted, formulaList, paragraph } from "../blocks.js";
import { exactFormula, fieldFormula, formulaOf, parenthesised } from "../formulas.js";
import type { Formula, Report } from "../report.js";

/** A power of a monic irreducible polynomial. */
export interface PrimePower<T> {
  readonly factor: Polynomial<T>;
  readonly multiplicity: number;
}

function powerFormula<T>({ factor, multiplicity }: PrimePower<T>): Formula {
  const plain = formulaOf(factor);
  if (multiplicity === 1) return plain;
  const { text, latex } = factor.monomials.length > 1 ? parenthesised(plain) : plain;
  return { text: `${text}^${multiplicity}`, latex: `${latex}^{${multiplicity}}` };
}

/** `unit` is the text of the leading coefficient. */
export function factorizationReport<T>(
  field: string,
  unit: string,
  factors: readonly PrimePower<T>[],
): Report {
  const over = ["Over ", fieldFormula(field)];
  if (factors.length === 0)
    return [paragraph(...over, " this is the unit ", exactFormula(unit), ".")];
  const irreducible = factors.length === 1 && factors[0].multiplicity === 1;
  const verdict = irreducible
    ? "it is irreducible"
    : `it has ${counted(factors.length, "irreducible factor")}`;
  const scale = unit === "1" ? [] : [", with the leading coefficient ", exactFormula(unit)];
  return [paragraph(...over, ` ${verdict}`, ...scale, ":"), formulaList(factors.map(powerFormula))];
}
