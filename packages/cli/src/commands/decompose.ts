import { primaryDecomposition, quotientAlgebra, radical } from "@nullstelle/algebras";
import { basisReport } from "@nullstelle/render";
import { decompositionReport } from "@nullstelle/render/internal";
import type { Task } from "../answer.js";
import { textsOf } from "../output/json.js";
import { chosenOrdering, idealOf, type OrderOptions } from "./subjects.js";

export const radicalTask: Task<OrderOptions> = {
  ordering: chosenOrdering,
  compute(system, { order }) {
    const basis = radical(idealOf(system));
    const { degree, certainty } = basis;
    return {
      json: () => ({ order, degree, certainty, basis: textsOf(basis.polynomials) }),
      report: () => basisReport(basis, { title: "Radical" }),
    };
  },
};

export const decomposeTask: Task<OrderOptions> = {
  ordering: chosenOrdering,
  compute(system, { order }) {
    const algebra = quotientAlgebra(idealOf(system));
    const components = primaryDecomposition(algebra);
    const parts = [algebra, ...components.flatMap(({ prime, primary }) => [prime, primary])];
    const certainty = parts.every((part) => part.certainty === "proved")
      ? "proved"
      : "probabilistic";
    return {
      json: () => ({
        order,
        certainty,
        components: components.map(({ prime, primary, residueDegree, degree }) => ({
          prime: prime.polynomials.map(String),
          primary: primary.polynomials.map(String),
          residueDegree,
          degree,
        })),
      }),
      report: () => decompositionReport(system.ring.field.name, certainty, components),
    };
  },
};
