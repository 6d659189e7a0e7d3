import { NullstelleError } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import type { Polynomial, PolynomialRing } from "../types.js";
import { unexpectedToken } from "./complaints.js";
import { Lexer } from "./lexer.js";
import { ExpressionParser } from "./parser.js";
import { withPlace } from "./source.js";

export function parsePolynomial<T>(ring: PolynomialRing<T>, text: string): Polynomial<T> {
  if (typeof text !== "string") {
    throw new NullstelleError("invalid-argument", `Expected text to parse, not ${typeof text}.`);
  }
  enforceLimit("inputBytes", text.length, "The length of the text");
  const lexer = new Lexer(text);
  const { start } = lexer;
  const parser = new ExpressionParser(ring, lexer);
  const product = parser.expression();
  if (lexer.kind === "relation") {
    throw lexer.error("syntax", "A polynomial has no relation sign. For f = g, write f - (g).");
  }
  if (lexer.kind !== "end") throw unexpectedToken(lexer, "an operator");
  return withPlace(
    text,
    () => start,
    () => parser.arithmetic.expand(product).numerator,
  );
}
