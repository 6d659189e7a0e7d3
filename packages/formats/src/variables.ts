import { NullstelleError } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import { Lexer, printable, withPlace } from "@nullstelle/polynomials/internal";
import type { Span } from "./layout.js";

const PUNCTUATION = [",", ";", "open", "close", "quote"];

/** The names that the span of the text lists. */
export function readVariables(text: string, span: Span): string[] {
  const names = new Set<string>();
  const lexer = new Lexer(text, span.start, span.end);
  return withPlace(
    text,
    () => lexer.start,
    () => {
      for (; !lexer.is("end"); lexer.next()) {
        if (PUNCTUATION.includes(lexer.kind)) continue;
        if (!lexer.is("name")) {
          const message = `Expected a variable such as x, x2, x_2 or x[2], not ${lexer.spelling}.`;
          throw lexer.error("syntax", message);
        }
        if (names.has(lexer.value)) {
          throw lexer.error("syntax", `The variable ${printable(lexer.value)} is listed twice.`);
        }
        enforceLimit("variables", names.add(lexer.value).size, "The number of variables");
      }
      if (names.size === 0) throw lexer.error("syntax", "Expected the variables, as in x, y, z.");
      return [...names];
    },
  );
}

/** The names in a list such as `x, y, z[1,2]`, in the spelling that equations give them. */
export function parseVariables(list: string): string[] {
  if (typeof list !== "string") {
    throw new NullstelleError("invalid-argument", "Expected a list of variables as text.");
  }
  return readVariables(list, { start: 0, end: list.length });
}

function compareTexts(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Alphabetically whatever the case and the locale, and with runs of digits by their value. */
export function naturalOrder(names: readonly string[]): string[] {
  const keyed = names.map((name) => ({
    name,
    key: name
      .toLowerCase()
      .replace(/[0-9]+/g, (digits) => {
        const value = digits.replace(/^0+/, "");
        return `0${`${value.length}`.padStart(10, "0")}${value}`;
      })
      .replaceAll("]", " "),
  }));
  keyed.sort((a, b) => compareTexts(a.key, b.key) || compareTexts(a.name, b.name));
  return keyed.map(({ name }) => name);
}
