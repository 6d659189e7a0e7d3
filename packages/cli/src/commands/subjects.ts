// What the commands other than `solve` make of a system.
import { NullstelleError } from "@nullstelle/core";
import { ideal, type Ideal } from "@nullstelle/groebner";
import { saturation } from "@nullstelle/ideals";
import { deglex, degrevlex, lex, type TermOrdering } from "@nullstelle/orderings";
import { toDense } from "@nullstelle/polynomials/internal";
import type { ParsedSystem } from "@nullstelle/formats";
import type { CommonOptions } from "../options.js";

export interface OrderOptions extends CommonOptions {
  readonly order: "degrevlex" | "deglex" | "lex";
}

export function chosenOrdering({ order }: OrderOptions): TermOrdering {
  return { degrevlex, deglex, lex }[order];
}

/** The ideal of the equations, without the zeros of denominators and of each `f != 0`. */
export function idealOf({ ring, equations, conditions }: ParsedSystem): Ideal<unknown> {
  const inequality = conditions.find(({ relation }) => relation !== "!=");
  if (inequality !== undefined) {
    const message = `An inequality with ${inequality.relation} has no meaning for an ideal. Only solve takes it.`;
    throw new NullstelleError("invalid-argument", message);
  }
  return conditions.reduce(
    (subject, { polynomial }) => saturation(subject, polynomial),
    ideal(ring, equations),
  );
}

/** The coefficients of a system's one polynomial, and the index of its one variable. */
export function univariateOf(system: ParsedSystem): {
  dense: unknown[];
  variable: number;
} {
  const { ring, equations, conditions } = system;
  function refuse(found: string): never {
    const message = `Expected one polynomial in one variable, not ${found}.`;
    throw new NullstelleError("invalid-argument", message);
  }
  if (conditions.length > 0) refuse("a condition or a denominator");
  if (equations.length !== 1) refuse(`${equations.length} polynomials`);
  const [f] = equations;
  const used = f.usedVariables();
  if (used.length > 1) refuse(`one in ${used.map((index) => ring.variables[index]).join(", ")}`);
  const [variable = 0] = used;
  return { dense: used.length === 0 ? [...f.coefficients] : toDense(f, variable), variable };
}
