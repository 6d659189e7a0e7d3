import { Lexer, isInteger } from "@nullstelle/polynomials/internal";
import type { Layout } from "../layout.js";

const ARITHMETIC = ["number", "+", "-", "*", "/", "^", "open", "close"];

/** Whether the notes begin with one more polynomial in the same names. */
function continuesSystem(lexer: Lexer, names: ReadonlySet<string>): boolean {
  let named = false;
  for (; !lexer.is(";"); lexer.next()) {
    if (lexer.is("name") && names.has(lexer.value)) named = true;
    else if (!ARITHMETIC.includes(lexer.kind)) return false;
  }
  return named;
}

/** Recognises PHCpack's format by a first line of one or two integers, with more to follow. */
export function phcpackLayout(text: string): Layout | undefined {
  const lexer = new Lexer(text);
  const counts: { count: number; start: number }[] = [];
  while (counts.length < 2 && lexer.is("number") && isInteger(lexer.value)) {
    counts.push({ count: Number(lexer.value), start: lexer.start });
    lexer.next();
    if (lexer.gap === "line") break;
  }
  if (counts.length === 0 || lexer.gap !== "line" || lexer.is("end")) return undefined;
  const [{ count, start: header }, variableCount] = counts;
  if (count === 0) return undefined;

  const start = lexer.previousEnd;
  const names = new Set<string>();
  let found = 0;
  for (let empty = true; found < count; lexer.next()) {
    if (lexer.is("end")) {
      const message =
        `As the first line of a PHCpack file, this announces ${count} polynomials, each ended ` +
        `by a semicolon, but there are ${found}. Correct the number, or add the semicolons.`;
      throw lexer.error("syntax", message, header);
    }
    if (lexer.is("name")) names.add(lexer.value);
    if (lexer.is(";") && !empty) found++;
    empty = lexer.is(";");
  }
  const { previousEnd: end, start: notes } = lexer;
  if (continuesSystem(lexer, names)) {
    const message =
      `The first line announces ${count} polynomials, and this looks like one more. ` +
      "Correct the number, or start the line with #.";
    throw lexer.error("ambiguous", message, notes);
  }
  return { format: "phcpack", text, blocks: [{ start, end, linesSeparate: false }], variableCount };
}
