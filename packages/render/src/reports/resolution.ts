import type { BettiTable } from "@nullstelle/ideals";
import { paragraph } from "../blocks.js";
import { fieldFormula } from "../formulas.js";
import type { Report } from "../report.js";

export function resolutionReport(field: string, betti: BettiTable): Report {
  const { graded, projectiveDimension, regularity, certainty } = betti;
  if (graded.length === 0)
    return [paragraph(`This is the unit ideal, so P/I is zero (${certainty}).`)];
  return [
    paragraph(
      "The minimal free resolution of P/I over ",
      fieldFormula(field),
      ` has length ${projectiveDimension} and regularity ${regularity} (${certainty}). ` +
        "In row r, column i counts the generators of degree r + i at step i.",
    ),
    { kind: "preformatted", text: betti.toString() },
  ];
}
