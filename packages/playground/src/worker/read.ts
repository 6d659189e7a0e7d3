import { defaultLimits, NullstelleError } from "@nullstelle/core";
import { classifyError } from "@nullstelle/core/internal";
import { parseField, readSystem, type ParsedSystem } from "@nullstelle/formats";
import { fieldFormula, statementFormula, variableList } from "@nullstelle/render/internal";
import type { Failure, Reading } from "../messages.js";
import type { Problem } from "../problem.js";

const MOST_STATEMENTS = 12;
const MOST_VARIABLES = 30;

/** An error that one part of the form caused. */
class InputError extends Error {
  constructor(
    readonly input: Failure["input"],
    cause: unknown,
  ) {
    super(input, { cause });
  }
}

function blaming<R>(input: Failure["input"], read: () => R): R {
  try {
    return read();
  } catch (error) {
    throw new InputError(input, error);
  }
}

export function failureOf(thrown: unknown): Failure {
  const input = thrown instanceof InputError ? thrown.input : undefined;
  const { code, message, place } = classifyError(input ? (thrown as Error).cause : thrown);
  // The page shows the place itself, so the message needs neither its number nor its excerpt.
  const bare = place ? message.split("\n")[0].replace(/^Line \d+, column \d+: /, "") : message;
  return { code, message: bare, input, place };
}

function digitsOf(text: string): number {
  const digits = /^\s*\d+\s*$/.test(text) ? Number(text) : 0;
  if (digits >= 1 && digits <= defaultLimits.digits) return digits;
  const message = `The digits must be a whole number from 1 to ${defaultLimits.digits}.`;
  throw new NullstelleError("invalid-argument", message);
}

export function readProblem(problem: Problem): {
  system: ParsedSystem;
  digits: number;
} {
  const name = problem.field.trim();
  const field = name === "" ? undefined : blaming("field", () => parseField(name));
  const system = blaming("equations", () => readSystem(problem.equations, { field }));
  return { system, digits: blaming("digits", () => digitsOf(problem.digits)) };
}

export function readingOf({ ring, equations, conditions }: ParsedSystem): Reading {
  const statements = [
    ...equations.map((polynomial) => ({ polynomial, relation: "=" as const })),
    ...conditions,
  ];
  const { variables, field } = ring;
  const more = variables.length - MOST_VARIABLES;
  const names = [" in ", variableList(variables.slice(0, MOST_VARIABLES))];
  return {
    setting: [
      "over ",
      fieldFormula(field.name),
      ...(variables.length > 0 ? names : []),
      more > 0 ? ` and ${more} more` : "",
    ],
    statements: statements.slice(0, MOST_STATEMENTS).map(statementFormula),
    omitted: Math.max(statements.length - MOST_STATEMENTS, 0),
  };
}
