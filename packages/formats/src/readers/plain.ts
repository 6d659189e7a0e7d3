import { Lexer, errorAt, isLineEnd } from "@nullstelle/polynomials/internal";
import { readField } from "../field-names.js";
import type { Block, Layout, Span } from "../layout.js";

const DECLARATION = /\b(variables?|vars|unknowns|field)[ \t\u00a0]{0,9}:(?!=)/gi;

/** Whether only separators are left, and perhaps the `:` of Maple or the period of a sentence. */
export function reachesEnd(lexer: Lexer): boolean {
  while (lexer.is(";") || lexer.is(",") || (lexer.is("invalid") && ":.".includes(lexer.value))) {
    lexer.next();
  }
  return lexer.is("end");
}

/** Passes `name =` or `name :=`, and tells which it was. */
function skipAssignment(lexer: Lexer): "=" | ":=" | "none" | "no list" {
  if (!lexer.is("name")) return "none";
  lexer.next();
  const maple = lexer.is("invalid") && lexer.value === ":";
  if (maple) lexer.next();
  if (!lexer.is("relation") || lexer.value !== "=") return "no list";
  lexer.next();
  return maple ? ":=" : "=";
}

/** The inside of the span if all of it is one list, perhaps assigned to a name; else the span. */
function unwrapList(text: string, span: Span): Block {
  const whole = { ...span, linesSeparate: true };
  const lexer = new Lexer(text, span.start, span.end);
  while (lexer.is(";")) lexer.next();
  const assignment = skipAssignment(lexer);
  if (assignment === "no list" || !lexer.is("open")) return whole;
  const { value: closer, start: opening, end: start } = lexer;
  let commas = false;
  for (let depth = 1; depth > 0;) {
    lexer.next();
    if (lexer.is("end")) return whole;
    if (lexer.is("open")) depth++;
    else if (lexer.is("close")) depth--;
    else if (depth === 1 && lexer.is(",")) commas = true;
  }
  const end = lexer.start;
  if (lexer.value !== closer) return whole;
  lexer.next();
  if (!reachesEnd(lexer)) return whole;
  if (!commas && (closer === ")" || (closer === "}" && assignment === "="))) return whole;
  if (!commas && assignment === "=") {
    const message = "This may be a named list or an equation. Drop the name, or use ( and ).";
    throw lexer.error("ambiguous", message, opening);
  }
  return { start, end, linesSeparate: !commas, list: true };
}

function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (before >= 0 && " \t\u00a0\ufeff".includes(text[before])) before--;
  return before < 0 || isLineEnd(text.charCodeAt(before));
}

/** The plain format, in `parts` of the text that no equation may run out of. */
export function plainLayout(text: string, parts: readonly Span[]): Layout {
  const declarations = new Map<"variables" | "field", Span>();
  for (const { 0: label, 1: word, index } of text.matchAll(DECLARATION)) {
    if (!startsLine(text, index)) continue;
    const what = word.toLowerCase() === "field" ? "field" : "variables";
    if (declarations.has(what)) {
      throw errorAt(text, index, "ambiguous", `There is a line "${what}:" already. Keep one.`);
    }
    let end = index + label.length;
    while (end < text.length && !isLineEnd(text.charCodeAt(end))) end++;
    declarations.set(what, { start: index, end });
  }
  const spans = parts.flatMap(({ start, end }) => {
    const inside = [...declarations.values()].filter(
      (line) => line.start >= start && line.start < end,
    );
    return [...inside, { start: end }].map((next, k) => ({
      start: k === 0 ? start : inside[k - 1].end,
      end: next.start,
    }));
  });
  const value = (line: Span | undefined): Span | undefined =>
    line && { start: text.indexOf(":", line.start) + 1, end: line.end };
  const field = value(declarations.get("field"));
  return {
    format: "plain",
    text,
    blocks: spans.map((span) => unwrapList(text, span)),
    variables: value(declarations.get("variables")),
    field: field && (() => readField(text, field)),
  };
}
