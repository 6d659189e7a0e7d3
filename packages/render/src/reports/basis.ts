import type { GroebnerBasis } from "@nullstelle/groebner";
import { counted, formulaList, paragraph } from "../blocks.js";
import { fieldFormula, formulaOf, variableList } from "../formulas.js";
import type { Line, Report } from "../report.js";

function zeroSet<T>(basis: GroebnerBasis<T>): Line {
  const { dimension } = basis;
  if (dimension < 0) return ["This is the unit ideal, which has no solutions."];
  if (dimension === 0) return [`Dimension 0, degree ${basis.degree}.`];
  const free = `Dimension ${dimension}, with the free ${dimension === 1 ? "variable" : "variables"} `;
  return [free, variableList(basis.independentVariables), "."];
}

/** A reduced Gröbner basis for a reader, with its dimension and degree. */
export function basisReport<T>(basis: GroebnerBasis<T>, options: { title?: string } = {}): Report {
  const { title = "Reduced basis" } = options;
  const { ring, polynomials, certainty } = basis;
  const variables = ring.variables.length === 0 ? [] : [" in ", variableList(ring.variables)];
  const size =
    polynomials.length === 0 ? "the zero ideal" : counted(polynomials.length, "polynomial");
  return [
    paragraph(
      `${title} over `,
      fieldFormula(ring.field.name),
      ...variables,
      `, for ${ring.ordering.name}: ${size} (${certainty}). `,
      ...zeroSet(basis),
    ),
    ...(polynomials.length === 0 ? [] : [formulaList(polynomials.map(formulaOf))]),
  ];
}
