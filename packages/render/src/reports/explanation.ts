import type { ExplainedMap, Explanation, SolveResult } from "@nullstelle/solver";
import { counted, formulaList, heading, paragraph } from "../blocks.js";
import { ABOUT, COMMA, decimalFormula, equation, exactFormula, fieldFormula } from "../formulas.js";
import { joined, matrixName, parenthesised, variableFormula, variableList } from "../formulas.js";
import type { Block, Formula, Line, Report } from "../report.js";

type Quotient = NonNullable<Explanation["quotient"]>;
type Step = readonly [title: string, blocks: readonly Block[]];

function basisStep({ ordering, basis, leadingMonomials }: Explanation): Step {
  const blocks = [
    paragraph(
      `The reduced basis for the ordering ${ordering} has the same solutions as the equations, ` +
        "and division by it leaves every polynomial a unique remainder.",
    ),
  ];
  if (basis.length === 0) blocks.push(paragraph("Here it is empty: the equations say nothing."));
  else {
    blocks.push(
      formulaList(basis),
      paragraph("Its leading monomials are ", joined(leadingMonomials, COMMA), "."),
    );
  }
  return ["The Gröbner basis", blocks];
}

function quotientStep({ quotient, dimension, independent }: Explanation): Step {
  let blocks: Block[];
  if (quotient !== undefined) {
    const { degree, monomials } = quotient;
    blocks = [
      paragraph(
        "Remainders are combinations of the monomials that no leading monomial divides. " +
          `These form a basis of the quotient algebra, whose dimension ${degree} is the number ` +
          "of solutions, counted with multiplicity:",
      ),
      formulaList([joined(monomials, COMMA)]),
    ];
  } else if (dimension < 0) {
    blocks = [paragraph("The equations combine to 1 = 0, so the quotient algebra is zero.")];
  } else {
    blocks = [
      paragraph(
        "No leading monomial is made of ",
        variableList(independent),
        " alone. So infinitely many monomials are remainders, the quotient algebra has infinite " +
          `dimension, and the solutions have ${counted(dimension, "degree")} of freedom.`,
      ),
    ];
  }
  return ["The quotient basis", blocks];
}

function matrixOf({ element, matrix }: ExplainedMap): Block {
  return { kind: "matrix", name: matrixName(element), rows: matrix };
}

function eigenvalueBlocks({
  element,
  characteristicPolynomial,
  eigenvalues,
}: ExplainedMap): Block[] {
  const lines = eigenvalues.map(({ factor, multiplicity, value, approximations = [] }): Line => {
    const weight = multiplicity > 1 ? ` (multiplicity ${multiplicity})` : "";
    if (value !== undefined) return [value, weight];
    const decimals = joined(approximations.map(decimalFormula), COMMA);
    return [
      "the roots of ",
      factor,
      ...(approximations.length > 0 ? [ABOUT, decimals] : []),
      weight,
    ];
  });
  const name = matrixName(element);
  return [
    paragraph(
      name,
      " has the characteristic polynomial ",
      characteristicPolynomial,
      ". Its eigenvalues are",
    ),
    { kind: "list", lines },
  ];
}

function eigenvectorStep(
  variables: readonly string[],
  map: NonNullable<Quotient["separating"]>,
): Step {
  const tuple = (parts: readonly Formula[]): Formula => parenthesised(joined(parts, COMMA));
  const coordinates = map.coordinates.map((value, index) =>
    equation(variableFormula(variables[index]), value),
  );
  const repeated = map.radical
    ? ""
    : " Some solutions are multiple, so there may be further eigenvectors, which we do not need.";
  return [
    "Eigenvectors",
    [
      paragraph(
        "It remains to match the coordinates. The form ",
        map.element,
        ` has a different value at each solution. Its matrix on `,
        joined(map.monomials, COMMA),
        " is",
      ),
      matrixOf(map),
      paragraph(
        "For each root of ",
        map.polynomial,
        ", the transposed matrix has an eigenvector that lists the values of the monomials at a " +
          `solution.${repeated}`,
      ),
      formulaList([equation(tuple(map.monomials), tuple(map.eigenvector))]),
      paragraph("So each root gives the solution"),
      formulaList(coordinates),
    ],
  ];
}

function matrixSteps(variables: readonly string[], { maps, separating, degree }: Quotient): Step[] {
  if (maps.length === 0) {
    const omitted = `With ${counted(degree, "row")} each, they are too large to show.`;
    return variables.length === 0 ? [] : [["Multiplication matrices", [paragraph(omitted)]]];
  }
  const linear =
    "Multiplication by a variable is a linear map of the quotient algebra. Each column holds " +
    "the remainder of the variable times one monomial of the basis.";
  const values =
    "The eigenvalues of a variable's matrix are the values that it takes at the solutions.";
  return [
    ["Multiplication matrices", [paragraph(linear), ...maps.map(matrixOf)]],
    ["Eigenvalues", [paragraph(values), ...maps.flatMap(eigenvalueBlocks)]],
    ...(separating ? [eigenvectorStep(variables, separating)] : []),
  ];
}

const CONDITIONS_COME_LAST =
  "The steps above take the equations alone. Of their solutions, these are the ones that meet " +
  "the conditions and at which no denominator vanishes.";

/** The report of `result` as the last step: it says so if conditions have selected among the solutions. */
export function withConditionsCaveat({ system }: SolveResult, solutions: Report): Report {
  return system.conditions?.length ? [paragraph(CONDITIONS_COME_LAST), ...solutions] : solutions;
}

/** The steps of `explainSystem` for a learner. They end with `solutions`, a `solutionReport`. */
export function explanationReport(explanation: Explanation, solutions: Report): Report {
  const { field, variables, equations, quotient } = explanation;
  const system = [
    paragraph("Over ", fieldFormula(field), ", in ", variableList(variables), ":"),
    formulaList(equations.map((left) => equation(left, exactFormula("0")))),
  ];
  const steps: Step[] = [
    ["The equations", system],
    basisStep(explanation),
    quotientStep(explanation),
    ...(quotient ? matrixSteps(variables, quotient) : []),
    ["The solutions", solutions],
  ];
  return steps.flatMap(([title, blocks], index) => [heading(`${index + 1}. ${title}`), ...blocks]);
}
