import type { NullstelleError } from "@nullstelle/core";
import type { Lexer } from "./lexer.js";
import { isFunctionName } from "./names.js";
import { notPolynomialMessage } from "./scope.js";

export const DECIMAL_COMMA =
  "This comma may be a decimal comma or a separator. Write decimals with a point, as in 0.5, " +
  "and put a space after a comma that separates equations.";

/** Whether the character at `offset` has a digit on either side. */
export function isBetweenDigits(text: string, offset: number): boolean {
  return /^[0-9].[0-9]$/.test(text.slice(Math.max(offset - 1, 0), offset + 2));
}

function adviceOn(symbol: string): string {
  if (symbol === "|") return "An absolute value is not a polynomial: square the equation instead.";
  if (symbol === "!") return "Write a factorial as a number, and 'not equal' as !=.";
  if (symbol === "%") return "Write a percentage as a decimal, and start a comment with #.";
  if (symbol === "±" || symbol === "\\pm") return "Multiply the two cases: (x - 1)*(x + 1) = 0.";
  if (symbol === "." || symbol === "…") return "Write every term out, and * for a product.";
  if (symbol === "\0" || symbol === "\ufffd") return "Is this a text file? Save it as UTF-8.";
  return "If the line is a comment or a title, start it with #.";
}

/** The error for a token that cannot stand where it does. `expected` says what could. */
export function unexpectedToken(lexer: Lexer, expected: string): NullstelleError {
  const { kind, value } = lexer;
  if (kind === "," && isBetweenDigits(lexer.text, lexer.start)) {
    return lexer.error("ambiguous", DECIMAL_COMMA);
  }
  if (kind === "quote") {
    const advice = "Give a primed variable a name of its own, such as x1.";
    return lexer.error("syntax", `Expected ${expected}, not ${lexer.spelling}. ${advice}`);
  }
  if (kind !== "invalid")
    return lexer.error("syntax", `Expected ${expected}, not ${lexer.spelling}.`);
  if (value === "√" || (value.startsWith("\\") && isFunctionName(value.slice(1)))) {
    return lexer.error("syntax", notPolynomialMessage(value));
  }
  const code = (value.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const shown = /^[!-~]+$/.test(value) ? lexer.spelling : `${lexer.spelling} (U+${code})`;
  return lexer.error("syntax", `${shown} has no meaning in a polynomial. ${adviceOn(value)}`);
}
