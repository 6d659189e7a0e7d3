import { explanationReport, solutionReport } from "@nullstelle/render";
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
    const result = yield* solveComputation(system, wanted);
    const explanation = options.explain ? explainSystem(system.ring, system.equations) : undefined;
    return {
      json: () => ({ ...toJson(result), explanation }),
      report() {
        const solutions = solutionReport(result, wanted);
        return explanation ? explanationReport(explanation, solutions) : solutions;
      },
    };
  },
};
