import { bettiTable } from "@nullstelle/ideals";
import { resolutionReport } from "@nullstelle/render/internal";
import type { Task } from "../answer.js";
import type { CommonOptions } from "../options.js";
import { idealOf } from "./subjects.js";

export const resolveTask: Task<CommonOptions> = {
  compute(system) {
    const table = bettiTable(idealOf(system));
    return {
      json: () => ({ certainty: table.certainty, betti: table.total, graded: table.graded }),
      report: () => resolutionReport(system.ring.field.name, table),
    };
  },
};
