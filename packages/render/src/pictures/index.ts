import { NullstelleError } from "@nullstelle/core";
import { reportProgress } from "@nullstelle/core/internal";
import { isRationals, wordPrimeOf } from "@nullstelle/fields/internal";
import { printable } from "@nullstelle/polynomials/internal";
import type { ComplexResult, SolveResult } from "@nullstelle/solver";
import { complexPlanePicture } from "./complex-plane.js";
import { curvesPicture } from "./curves.js";
import { finiteCurvesPicture, LARGEST_DRAWN_PRIME } from "./finite-curves.js";
import type { Picture, PictureOptions } from "./picture.js";
import { staircasePicture } from "./staircase.js";

/** The index of the variable that the options choose. Throws if there is no such variable. */
export function chosenVariable(variables: readonly string[], { variable }: PictureOptions): number {
  const index = variable === undefined ? 0 : variables.indexOf(variable);
  if (index >= 0) return index;
  throw new NullstelleError(
    "invalid-argument",
    `Cannot draw ${printable(String(variable))}: the variables are ${printable(variables.join(", "), 200)}.`,
  );
}

function curvesOf(result: SolveResult): Picture | undefined {
  if (result.variables.length !== 2) return undefined;
  const { field } = result.system.ring;
  if (isRationals(field)) return curvesPicture(result as ComplexResult);
  const prime = wordPrimeOf(field);
  if (prime === undefined || prime > LARGEST_DRAWN_PRIME) return undefined;
  return finiteCurvesPicture(result as SolveResult<number>, prime);
}

/** The complex plane of one coordinate, if the result lists complex solutions. */
export function complexPlaneOf(result: SolveResult, options: PictureOptions): Picture | undefined {
  const variable = chosenVariable(result.variables, options);
  const isListed =
    result.kind === "finite" && result.domain === "complex" && result.solutions.length > 0;
  return isListed ? complexPlanePicture(result, variable) : undefined;
}

/**
 * The pictures that suit a result of `solve`, in this order:
 *
 * - in two variables, over QQ or GF(p) with p up to 61, the curves and the solutions on them;
 * - where complex solutions are listed, the complex plane of one coordinate;
 * - if there is a variable, the staircase of the leading terms, for which a basis is computed.
 */
export function resultPictures<T>(result: SolveResult<T>, options: PictureOptions = {}): Picture[] {
  if (result.variables.length === 0) return [];
  const plane = complexPlaneOf(result as SolveResult, options);
  reportProgress("Drawing");
  const pictures = [curvesOf(result as SolveResult), plane, staircasePicture(result)];
  return pictures.filter((picture) => picture !== undefined);
}
