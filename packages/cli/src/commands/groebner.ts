import { eliminationComputation, partsOf } from "@nullstelle/groebner/internal";
import { basisReport } from "@nullstelle/render";
import type { Task } from "../answer.js";
import { textsOf } from "../output/json.js";
import { chosenOrdering, idealOf, type OrderOptions } from "./subjects.js";

interface Options extends OrderOptions {
  readonly eliminate?: string[];
}

export const groebnerTask: Task<Options> = {
  ordering: chosenOrdering,
  *compute(system, { order, eliminate = [] }) {
    const remaining = yield* eliminationComputation(idealOf(system), eliminate);
    const basis = yield* partsOf(remaining).basisComputation();
    const { dimension } = basis;
    return {
      json: () => ({
        variables: basis.ring.variables,
        eliminated: eliminate.length > 0 ? eliminate : undefined,
        order,
        dimension,
        degree: dimension <= 0 ? basis.degree : undefined,
        independent: dimension > 0 ? basis.independentVariables : undefined,
        certainty: basis.certainty,
        basis: textsOf(basis.polynomials),
      }),
      report: () => basisReport(basis),
    };
  },
};
