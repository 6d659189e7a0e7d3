import { formatPermutation, galoisGroup } from "@nullstelle/galois";
import { galoisReport } from "@nullstelle/render/internal";
import type { Task } from "../answer.js";
import type { CommonOptions } from "../options.js";
import { univariateOf } from "./subjects.js";

export const galoisTask: Task<CommonOptions> = {
  compute(system) {
    const { field } = system.ring;
    const group = galoisGroup(field, univariateOf(system).dense);
    const { order, name, roots, certainty } = group;
    const cycles = group.generators.map((generator) => formatPermutation(generator));
    const generators = group.generators.map((images) => images.map((image) => image + 1));
    return {
      json: () => ({ order, name, certainty, generators, cycles, roots }),
      report: () => galoisReport({ field: field.name, order, name, generators: cycles, roots }),
    };
  },
};
