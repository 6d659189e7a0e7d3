import { NullstelleError } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import { QQ, type Field } from "@nullstelle/fields";
import { isField } from "@nullstelle/fields/internal";
import { polynomialRing } from "@nullstelle/polynomials";
import { errorAt, withPlace } from "@nullstelle/polynomials/internal";
import { decodeText } from "./decode.js";
import { parseField } from "./field-names.js";
import { withImaginaryUnit, type Coefficients } from "./imaginary-unit.js";
import type { Layout } from "./layout.js";
import { msolveLayout } from "./readers/msolve.js";
import { phcpackLayout } from "./readers/phcpack.js";
import { plainLayout } from "./readers/plain.js";
import { symbolicDataLayout } from "./readers/symbolicdata.js";
import { readStatements } from "./statements.js";
import { surveyNames } from "./survey.js";
import type { ParsedSystem, ReadOptions, SystemInput } from "./system.js";
import { inferVariables } from "./undeclared.js";
import { readVariables } from "./variables.js";

function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input))
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  const isBuffer = Object.prototype.toString.call(input) === "[object ArrayBuffer]";
  return isBuffer ? new Uint8Array(input as ArrayBuffer) : undefined;
}

/** Each equation gets a line of its own, so that a place names the equation. */
function listLayout(equations: readonly string[]): Layout {
  let start = 0;
  const parts = equations.map(({ length }) => {
    start += length + 1;
    return { start: start - length - 1, end: start - 1 };
  });
  enforceLimit("inputBytes", start - 1, "The length of the input");
  return plainLayout(equations.join("\n"), parts);
}

function layoutOf(input: SystemInput): Layout {
  if (Array.isArray(input) && [...input].every((item) => typeof item === "string"))
    return listLayout(input);
  const source = typeof input === "string" ? input : bytesOf(input);
  if (source === undefined) {
    throw new NullstelleError(
      "invalid-argument",
      "Expected a system as text, as bytes or as a list of strings.",
    );
  }
  enforceLimit("inputBytes", source.length, "The length of the input");
  let text = typeof source === "string" ? source : decodeText(source);
  if (text.startsWith("\ufeff")) text = text.slice(1);
  // The end-of-file mark of DOS.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  return (
    symbolicDataLayout(text) ??
    phcpackLayout(text) ??
    msolveLayout(text) ??
    plainLayout(text, [{ start: 0, end: text.length }])
  );
}

function fieldOf(layout: Layout, given: ReadOptions["field"]): Field<unknown> {
  if (given === undefined) return layout.field?.() ?? QQ;
  return typeof given === "object" && isField(given) ? given : parseField(given as string);
}

/** The field and the variables, from the options, the declarations or the equations themselves. */
function namesOf(
  layout: Layout,
  options: ReadOptions,
  isFile: boolean,
): Coefficients & { variables: readonly string[] } {
  const { text, format, variableCount } = layout;
  const field = fieldOf(layout, options.field);
  if (options.variables !== undefined && !Array.isArray(options.variables)) {
    throw new NullstelleError("invalid-argument", "Expected the variables as a list of names.");
  }
  const declared = options.variables ?? (layout.variables && readVariables(text, layout.variables));
  let coefficients: Coefficients = { field, constants: new Map(), imaginaryUnit: false };
  if (declared !== undefined && format !== "phcpack")
    return { ...coefficients, variables: declared };

  const survey = surveyNames(layout);
  if (format === "phcpack") coefficients = withImaginaryUnit(text, survey, field, declared);
  if (declared !== undefined) return { ...coefficients, variables: declared };
  const constants = new Set([
    ...coefficients.constants.keys(),
    ...(field.generators?.keys() ?? []),
  ]);
  const variables = inferVariables(layout, survey, constants, isFile && format === "plain");
  const parameters = [...(field.generators?.keys() ?? [])].filter((name) => survey.names.has(name));
  if (variableCount && ![0, parameters.length].includes(variableCount.count - variables.length)) {
    const message =
      `This announces ${variableCount.count} unknowns, but ${variables.length} occur. ` +
      "Correct the number or the names, or list the unknowns in the option variables.";
    throw errorAt(text, variableCount.start, "syntax", message);
  }
  return { ...coefficients, variables };
}

/**
 * Reads a system in the plain, msolve, PHCpack or SymbolicData format, which is recognised from
 * the content. Denominators are cleared and their zeros excluded. Text with two readings is refused
 * with the code `ambiguous`, and every error about the text has a `place`. In a list of equations,
 * each counts as a line. The time is linear in the text, apart from expanding products.
 *
 * A PHCpack file with the imaginary unit is read over QQ[i]/(i^2+1), even if QQ was asked for.
 */
export function readSystem<T = unknown>(
  input: SystemInput,
  options: ReadOptions<T> = {},
): ParsedSystem<T> {
  const layout = layoutOf(input);
  const { text, format } = layout;
  const { field, constants, imaginaryUnit, variables } = namesOf(
    layout,
    options,
    !Array.isArray(input),
  );
  enforceLimit("variables", variables.length, "The number of variables");
  const makeRing = (): ParsedSystem["ring"] => polynomialRing(field, variables, options.ordering);
  const declaration = options.variables === undefined ? layout.variables : undefined;
  const ring = declaration ? withPlace(text, () => declaration.start, makeRing) : makeRing();
  const { equations, conditions } = readStatements(ring, layout, constants);
  if (equations.length + conditions.length === 0) {
    const end = text.trimEnd().length;
    throw errorAt(
      text,
      end,
      "syntax",
      "The input has no equation. Write one, such as x^2 + y^2 = 5.",
    );
  }
  return { ring, equations, conditions, format, imaginaryUnit } as ParsedSystem<T>;
}
