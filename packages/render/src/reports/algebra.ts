import type { Certainty } from "@nullstelle/core";
import type { GroebnerBasis } from "@nullstelle/groebner";
import type { Polynomial } from "@nullstelle/polynomials";
import { counted, formulaList, heading, paragraph } from "../blocks.js";
import { COMMA, exactFormula, fieldFormula, formulaOf, joined, matrixName } from "../formulas.js";
import type { Block, Report } from "../report.js";

/** An element of an algebra, with the text of the entries of its matrix. */
export interface Multiplication<T> {
  readonly element: Polynomial<T>;
  readonly matrix: readonly (readonly string[])[];
}

/** What the command `algebra` finds. */
export interface AlgebraSummary<T> {
  readonly field: string;
  readonly certainty: Certainty;
  readonly basis: readonly Polynomial<T>[];
  readonly variables: readonly Multiplication<T>[];
  readonly chosen?: Multiplication<T> & {
    readonly characteristicPolynomial: Polynomial<T>;
    readonly minimalPolynomial: Polynomial<T>;
  };
}

function matrixBlock<T>({ element, matrix }: Multiplication<T>): Block {
  const rows = matrix.map((row) => row.map(exactFormula));
  return { kind: "matrix", name: matrixName(formulaOf(element)), rows };
}

export function algebraReport<T>(summary: AlgebraSummary<T>): Report {
  const { field, certainty, basis, variables, chosen } = summary;
  const size = `The quotient algebra has dimension ${basis.length} over `;
  const opening = [size, fieldFormula(field), ` (${certainty}).`];
  if (basis.length === 0) return [paragraph(...opening, " There are no solutions.")];
  const blocks = [
    paragraph(...opening, " Its basis is"),
    formulaList([joined(basis.map(formulaOf), COMMA)]),
    paragraph("Each column of a matrix holds the product with one element of the basis."),
    ...variables.map(matrixBlock),
  ];
  if (chosen === undefined) return blocks;
  const lines = [
    ["characteristic polynomial: ", formulaOf(chosen.characteristicPolynomial)],
    ["minimal polynomial:        ", formulaOf(chosen.minimalPolynomial)],
  ];
  const title = paragraph("The element ", formulaOf(chosen.element), ":");
  return [...blocks, title, matrixBlock(chosen), { kind: "list", lines }];
}

/** A primary component of a zero-dimensional ideal. */
export interface ComponentSummary<T> {
  readonly prime: GroebnerBasis<T>;
  readonly primary: GroebnerBasis<T>;
  readonly residueDegree: number;
  readonly degree: number;
}

function componentBlocks<T>(component: ComponentSummary<T>, index: number): Block[] {
  const { prime, primary, residueDegree, degree } = component;
  const generators = (basis: GroebnerBasis<T>): Block =>
    formulaList(basis.polynomials.map(formulaOf));
  const title = heading(
    `Component ${index + 1}: degree ${degree}, residue degree ${residueDegree}`,
  );
  if (degree === residueDegree) return [title, paragraph("It is prime:"), generators(prime)];
  return [
    title,
    paragraph("Primary:"),
    generators(primary),
    paragraph("Prime:"),
    generators(prime),
  ];
}

export function decompositionReport<T>(
  field: string,
  certainty: Certainty,
  components: readonly ComponentSummary<T>[],
): Report {
  const size = `${counted(components.length, "primary component")} over `;
  return [
    paragraph(size, fieldFormula(field), ` (${certainty}).`),
    ...components.flatMap(componentBlocks),
  ];
}
