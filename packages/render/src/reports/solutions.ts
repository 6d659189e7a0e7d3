import { checkDeadline } from "@nullstelle/core/internal";
import type * as solver from "@nullstelle/solver";
import { counted, formulaList, paragraph } from "../blocks.js";
import { ABOUT, decimalFormula, equation, exactFormula, fieldFormula } from "../formulas.js";
import { formulaOf, joined, parenthesised, variableFormula, variableList } from "../formulas.js";
import { statementFormula } from "../formulas.js";
import type { Block, Formula, Line, Report } from "../report.js";

/** The options that `solve` was given, as far as they change how its result reads. */
export type SolutionReportOptions = Pick<solver.SolveOptions, "digits" | "parametrization">;

type Solution<T> = solver.ComplexSolution | solver.ExactSolution<T>;

function coordinateFormula<T>(value: solver.ComplexCoordinate | solver.ExactValue<T>): Formula {
  if (!("radius" in value) || value.exact !== undefined) return exactFormula(value.toString());
  const decimal = decimalFormula(value.toString());
  if (value.closedForm === undefined) return decimal;
  const closed = exactFormula(value.closedForm);
  // A form such as 1 + 2*i says all that its decimals would.
  return value.closedForm.includes("sqrt") ? joined([closed, decimal], ABOUT) : closed;
}

function solutionTable<T>(
  variables: readonly string[],
  solutions: readonly Solution<T>[],
): Block[] {
  if (solutions.length === 0) return [];
  const multiple = solutions.some(({ multiplicity }) => multiplicity > 1);
  const last = (cell: string): string[] => (multiple ? [cell] : []);
  const rows = solutions.map(({ coordinates, multiplicity }, index): Line => {
    checkDeadline();
    return [`${index + 1}`, ...coordinates.map(coordinateFormula), ...last(`${multiplicity}`)];
  });
  const header = ["#", ...variables.map(variableFormula), ...last("multiplicity")];
  return [{ kind: "table", header, rows }];
}

/** Increasing numbers, as in `1, 2, 5-9`. */
function ranges(numbers: readonly number[]): string {
  const runs: number[][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.at(-1) === number - 1) run.push(number);
    else runs.push([number]);
  }
  return runs
    .map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(", ")))
    .join(", ");
}

/** The minimal polynomials that no closed form has made plain, each once. */
function minimalPolynomials(solutions: readonly solver.ComplexSolution[]): Block[] {
  const lines = (solutions[0]?.coordinates ?? []).flatMap((_, variable) => {
    const groups = new Map<string, { formula: Formula; members: number[] }>();
    const texts = new Map<object, string>();
    solutions.forEach(({ coordinates }, index) => {
      const { minimalPolynomial, closedForm, exact } = coordinates[variable];
      if (!minimalPolynomial || closedForm !== undefined || exact !== undefined) return;
      const text = texts.get(minimalPolynomial) ?? minimalPolynomial.toString();
      texts.set(minimalPolynomial, text);
      const group = groups.get(text) ?? { formula: formulaOf(minimalPolynomial), members: [] };
      groups.set(text, group);
      group.members.push(index + 1);
    });
    return [...groups.values()].map(({ formula, members }): Line => [
      `# ${ranges(members)}: `,
      equation(formula, exactFormula("0")),
    ]);
  });
  return lines.length === 0 ? [] : [paragraph("Minimal polynomials:"), { kind: "list", lines }];
}

function complexTable(
  variables: readonly string[],
  solutions: readonly solver.ComplexSolution[],
  digits: number,
): Block[] {
  const isRounded = ({ exact, closedForm }: solver.ComplexCoordinate): boolean =>
    exact === undefined && (closedForm?.includes("sqrt") ?? true);
  const rounded = solutions.some(({ coordinates }) => coordinates.some(isRounded));
  const bound = { text: `1e${1 - digits}`, latex: `10^{${1 - digits}}` };
  return [
    ...solutionTable(variables, solutions),
    ...(rounded ? [paragraph("The relative error of each decimal is at most ", bound, ".")] : []),
    ...minimalPolynomials(solutions),
  ];
}

function orbitBlocks<T>(variables: readonly string[], orbit: solver.SolutionOrbit<T>): Block[] {
  const { size, multiplicity, modulus, coordinates } = orbit;
  const weight = multiplicity > 1 ? ` of multiplicity ${multiplicity}` : "";
  const values = coordinates.map((value, index) =>
    equation(variableFormula(variables[index]), formulaOf(value)),
  );
  return [
    paragraph(`${size} conjugate solutions${weight}, at the roots of `, formulaOf(modulus), ":"),
    formulaList(values),
  ];
}

function parametrizationBlocks<T>(
  variables: readonly string[],
  { linearForm, polynomial, denominator, numerators }: solver.Parametrization<T>,
): Block[] {
  const parameter = variableFormula(polynomial.ring.variables[0]);
  const at = parenthesised(parameter);
  const f = { text: `f${at.text}`, latex: `f(${parameter.latex})` };
  const derivative = { text: `f'${at.text}`, latex: `f'(${parameter.latex})` };
  const coordinates = numerators.map((numerator, index): Formula => {
    const over = joined([parenthesised(formulaOf(numerator)), derivative], SLASH);
    return equation(variableFormula(variables[index]), over);
  });
  const root = equation(parameter, formulaOf(linearForm));
  return [
    paragraph("Parametrization by the roots ", root, " of ", f, ":"),
    formulaList([
      equation(f, formulaOf(polynomial)),
      equation(derivative, formulaOf(denominator)),
      ...coordinates,
    ]),
  ];
}

const SLASH: Formula = { text: " / ", latex: " \\big/ " };

function share(part: number, whole: number, quality: string): string {
  if (whole === 1) return part === 1 ? quality : `not ${quality}`;
  return `${part === 0 ? "none" : part === whole ? "all" : part} ${quality}`;
}

function finiteBlocks<T>(
  result: Extract<solver.SolveResult<T>, { kind: "finite" }>,
  digits: number,
): Block[] {
  const { count, degree, variables, certainty } = result;
  const field = fieldFormula(result.field);
  const total =
    counted(count, "solution") + (degree > count ? ` (${degree} with multiplicity)` : "");
  if (result.domain === "complex") {
    const partial = result.solutions.length < count && result.realCount > 0;
    const summary = `${total}, ${share(result.realCount, count, "real")} (${certainty}).`;
    return [
      paragraph(summary, partial ? " Only the real ones are listed." : ""),
      ...complexTable(variables, result.solutions, digits),
    ];
  }
  if (result.domain === "generic") {
    return [
      paragraph(`${total} over the algebraic closure of `, field, ` (${certainty}).`),
      paragraph("Special values of the parameters may give another number. The generic basis is:"),
      formulaList(result.basis.map(formulaOf)),
    ];
  }
  return [
    paragraph(
      `${total}, ${share(result.solutions.length, count, "in")} `,
      field,
      ` (${certainty}).`,
    ),
    ...solutionTable(variables, result.solutions),
    ...result.orbits.flatMap((orbit) => orbitBlocks(variables, orbit)),
  ];
}

function infiniteBlocks<T>(result: solver.InfiniteSolutions<T>, digits: number): Block[] {
  const { dimension, independent, undecided, sample, variables, certainty } = result;
  const blocks = [
    paragraph(
      `Infinitely many solutions, of dimension ${dimension}, over the algebraic closure of `,
      fieldFormula(result.field),
      ` (${certainty}). Free ${dimension === 1 ? "variable" : "variables"}: `,
      variableList(independent),
      ".",
    ),
  ];
  if (undecided.length > 0) {
    blocks.push(
      paragraph("The dimension ignores these inequalities; few solutions may meet them, or none:"),
      formulaList(undecided.map(statementFormula)),
    );
  }
  if (sample === undefined) return blocks;
  if (sample.length === 0) return [...blocks, paragraph("No sample point was found.")];
  const complex = sample.filter((solution) => "real" in solution);
  return [
    ...blocks,
    paragraph("A sample:"),
    ...(complex.length > 0
      ? complexTable(variables, complex, digits)
      : solutionTable(variables, sample)),
  ];
}

/** The result of `solve` for a reader. `options` are those that it was given. */
export function solutionReport<T>(
  result: solver.SolveResult<T>,
  options: SolutionReportOptions = {},
): Report {
  const { digits = 16 } = options;
  if (result.kind === "none") return [paragraph(`No solutions (${result.certainty}).`)];
  if (result.kind === "infinite") return infiniteBlocks(result, digits);
  const blocks = finiteBlocks(result, digits);
  if (result.parametrization) {
    return [...blocks, ...parametrizationBlocks(result.variables, result.parametrization)];
  }
  if (!options.parametrization) return blocks;
  const lack =
    "There is no parametrization: no linear form over the field separates the solutions.";
  return [...blocks, paragraph(lack)];
}
