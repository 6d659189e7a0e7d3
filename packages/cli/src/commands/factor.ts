import { factor } from "@nullstelle/factor";
import { fromDense } from "@nullstelle/polynomials/internal";
import { factorizationReport } from "@nullstelle/render/internal";
import type { Task } from "../answer.js";
import type { CommonOptions } from "../options.js";
import { univariateOf } from "./subjects.js";

export const factorTask: Task<CommonOptions> = {
  compute(system) {
    const { ring } = system;
    const { dense, variable } = univariateOf(system);
    const found = factor(ring.field, dense);
    const unit = ring.field.format(found.unit);
    const factors = found.factors.map((power) => ({
      factor: fromDense(ring, power.factor, variable),
      multiplicity: power.multiplicity,
    }));
    return {
      json: () => ({
        unit,
        factors: factors.map((power) => ({ ...power, factor: power.factor.toString() })),
      }),
      report: () => factorizationReport(ring.field.name, unit, factors),
    };
  },
};
