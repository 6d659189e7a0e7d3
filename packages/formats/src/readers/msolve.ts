import { QQ } from "@nullstelle/fields";
import { Lexer, isInteger, withPlace } from "@nullstelle/polynomials/internal";
import { primeField } from "../field-names.js";
import type { Layout } from "../layout.js";

/** Recognises msolve's format by a line of names that is followed by a line with one integer. */
export function msolveLayout(text: string): Layout | undefined {
  const lexer = new Lexer(text);
  if (!lexer.is("name")) return undefined;
  const variablesStart = lexer.start;
  for (let separated = true; lexer.is("name") || lexer.is(",") || lexer.is(";"); lexer.next()) {
    if (lexer.gap === "line" && !separated) return undefined;
    separated = !lexer.is("name");
  }
  if (!lexer.is("number") || lexer.gap !== "line" || !isInteger(lexer.value)) return undefined;
  const { value: characteristic, start, previousEnd } = lexer;
  lexer.next();
  if (lexer.is(",") || lexer.is(";")) lexer.next();
  if (lexer.gap !== "line" && !lexer.is("end")) return undefined;
  return {
    format: "msolve",
    text,
    blocks: [{ start: lexer.previousEnd, end: text.length, linesSeparate: false }],
    variables: { start: variablesStart, end: previousEnd },
    field: () =>
      /^0+$/.test(characteristic)
        ? QQ
        : withPlace(
            text,
            () => start,
            () => primeField(BigInt(characteristic)),
          ),
  };
}
