import { NullstelleError } from "@nullstelle/core";
import { explanationReport, resultPictures, solutionReport, toSvg } from "@nullstelle/render";
import { chosenVariable, withConditionsCaveat } from "@nullstelle/render/internal";
import { explainSystem, toJson, type SolveMethod } from "@nullstelle/solver";
import { solveComputation } from "@nullstelle/solver/internal";
import type { Task } from "../answer.js";
import type { CommonOptions } from "../options.js";

interface Options extends CommonOptions {
  readonly digits?: number;
  readonly real?: boolean;
  readonly exact?: boolean;
  readonly parametrization?: boolean;
  readonly sample?: boolean;
  readonly sampleSize?: number;
  readonly method?: SolveMethod;
  readonly explain?: boolean;
  readonly plotVariable?: string;
}

export const solveTask: Task<Options> = {
  *compute(system, options) {
    const { digits, real, exact, parametrization, method, sampleSize } = options;
    const wanted = {
      digits,
      real,
      exact,
      parametrization,
      method,
      sample: sampleSize ?? options.sample,
    };
    const drawing = { variable: options.plotVariable };
    if (drawing.variable !== undefined && options.plot === undefined) {
      throw new NullstelleError("invalid-argument", "--plot-variable needs --plot FILE.svg.");
    }
    // A misspelt name is refused before the work, not after it.
    chosenVariable(system.ring.variables, drawing);
    const result = yield* solveComputation(system, wanted);
    const explanation = options.explain ? explainSystem(system.ring, system.equations) : undefined;
    return {
      json: () => ({ ...toJson(result), explanation }),
      plot: () => toSvg(resultPictures(result, drawing)),
      report() {
        const solutions = solutionReport(result, wanted);
        if (explanation === undefined) return solutions;
        return explanationReport(explanation, withConditionsCaveat(result, solutions));
      },
    };
  },
};
