import { explanationReport, resultPictures, solutionReport, toLatex } from "@nullstelle/render";
import type { Report } from "@nullstelle/render";
import { complexPlaneOf, withConditionsCaveat } from "@nullstelle/render/internal";
import { explainSystem, solve, toJson, type SolveResult } from "@nullstelle/solver";
import type { Tasks } from "../messages.js";
import { toFragment, type Problem } from "../problem.js";
import { readingOf, readProblem } from "./read.js";

interface Solved {
  readonly key: string;
  readonly result: SolveResult;
  readonly report: Report;
  steps?: Report;
}

// Every request names its problem, so a worker that replaces a cancelled one can carry on.
let last: Solved | undefined;

function solved(problem: Problem): Solved {
  const key = toFragment(problem);
  if (last?.key !== key) {
    const { system, digits } = readProblem(problem);
    const result = solve(system, { digits, real: problem.real });
    last = { key, result, report: solutionReport(result, { digits }) };
  }
  return last;
}

function steps(problem: Problem): Report {
  const known = solved(problem);
  const { ring, equations } = known.result.system;
  const solutions = withConditionsCaveat(known.result, known.report);
  return (known.steps ??= explanationReport(explainSystem(ring, equations), solutions));
}

/** A report leaves out a column of ones, which the page has room for. */
function withMultiplicities(report: Report, variableCount: number): Report {
  return report.map((block) => {
    if (block.kind !== "table" || block.header.length > variableCount + 1) return block;
    const rows = block.rows.map((row) => [...row, "1"]);
    return { ...block, header: [...block.header, "multiplicity"], rows };
  });
}

export const tasks: Tasks = {
  read: (problem) => readingOf(readProblem(problem).system),
  solve(problem) {
    const { result, report } = solved(problem);
    const { variables } = result;
    return { variables, report: withMultiplicities(report, variables.length) };
  },
  draw: (problem, variable) => resultPictures(solved(problem).result, { variable }),
  drawPlane: (problem, variable) => complexPlaneOf(solved(problem).result, { variable }),
  explain: steps,
  json: (problem) => `${JSON.stringify(toJson(solved(problem).result), undefined, 2)}\n`,
  latex: (problem) => toLatex(solved(problem).report),
  latexSteps: (problem) => toLatex(steps(problem)),
};
