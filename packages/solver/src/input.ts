import { NullstelleError } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import { readSystem, type SystemInput, type PolynomialSystem } from "@nullstelle/formats";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { requireInRing, ringOf } from "@nullstelle/polynomials/internal";
import { checkDigits } from "@nullstelle/roots/internal";
import type { SolveInput, SolveMethod, SolveOptions } from "./options.js";

export const DEFAULT_DIGITS = 16;

const METHODS: readonly SolveMethod[] = ["rur", "eigenvalues", "eigenvectors", "lex", "resultant"];
const RELATIONS = ["!=", ">", ">=", "<", "<="];

export function invalid(message: string): NullstelleError {
  return new NullstelleError("invalid-argument", message);
}

/** Refuses bad options before any work is done. */
export function requireOptions(options: SolveOptions): void {
  const { digits = DEFAULT_DIGITS, method = "rur", sample = false } = options;
  checkDigits(digits);
  if (!METHODS.includes(method)) {
    throw invalid(`Unknown method ${String(method)}; there are ${METHODS.join(", ")}.`);
  }
  if (typeof sample === "boolean") return;
  if (!Number.isInteger(sample) || sample < 1) {
    throw invalid(`The size of a sample must be a positive integer, not ${String(sample)}.`);
  }
  enforceLimit("solutions", sample, "The size of the sample");
}

function isText(input: SolveInput): input is SystemInput {
  if (typeof input === "string" || input instanceof ArrayBuffer || ArrayBuffer.isView(input))
    return true;
  return Array.isArray(input) && input.every((entry) => typeof entry === "string");
}

function givenSystem(input: readonly Polynomial<unknown>[] | PolynomialSystem): PolynomialSystem {
  if (Array.isArray(input)) return { ring: ringOf(input[0]), equations: input };
  const system = input as PolynomialSystem | undefined;
  if (system?.ring !== undefined && Array.isArray(system.equations)) return system;
  throw invalid("Expected text, a list of equations or polynomials, or { ring, equations }.");
}

/** Reads text, and checks a system that comes ready made. */
export function systemOf(input: SolveInput, { field, variables }: SolveOptions): PolynomialSystem {
  if (isText(input)) return readSystem(input, { field, variables });
  const system = givenSystem(input);
  const { ring, equations, conditions = [] } = system;
  if (field !== undefined || variables !== undefined) {
    throw invalid("The options field and variables are for text: polynomials know their ring.");
  }
  for (const equation of equations) requireInRing(ring, equation);
  for (const { polynomial, relation } of conditions) {
    requireInRing(ring, polynomial);
    if (!RELATIONS.includes(relation)) {
      throw invalid(`Unknown relation ${String(relation)}; there are ${RELATIONS.join(" ")}.`);
    }
  }
  return system;
}

/** A polynomial that the user asks about, as an element of `ring`. */
export function polynomialOf<T>(
  ring: PolynomialRing<T>,
  polynomial: string | Polynomial<unknown>,
): Polynomial<T> {
  if (typeof polynomial === "string") return ring.parse(polynomial);
  ringOf(polynomial);
  return ring.convert(polynomial as Polynomial<T>);
}
