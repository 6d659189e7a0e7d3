import { checkDeadline } from "@nullstelle/core/internal";
import { errorAt } from "@nullstelle/polynomials/internal";
import { readField } from "../field-names.js";
import type { Layout, Span } from "../layout.js";

const TAG = /<(\/?)([A-Za-z_][\w:.-]*)(?:\s[^<>]*|\/)?>/y;
const REFERENCE = /<!\[CDATA\[|\]\]>|&(?:lt|gt|#[0-9]{1,5}|#x[0-9a-fA-F]{1,4});/g;

function characterOf(reference: string): string {
  if (!reference.startsWith("&")) return "";
  const body = reference.slice(1, -1);
  if (!body.startsWith("#")) return body === "lt" ? "<" : ">";
  return String.fromCharCode(Number(`0${body.slice(1)}`));
}

/** Recognises XML, and finds SymbolicData's `<vars>`, `<basedomain>` and `<poly>` elements in it. */
export function symbolicDataLayout(text: string): Layout | undefined {
  if (!/^\s*<[?!A-Za-z]/.test(text)) return undefined;
  const elements = new Map<string, Span[]>([
    ["poly", []],
    ["vars", []],
    ["basedomain", []],
  ]);
  const open: { name: string; tag: number; start: number }[] = [];
  const skipTo = (closer: string, from: number): number => {
    const end = text.indexOf(closer, from);
    if (end < 0) throw errorAt(text, from, "syntax", `The ${closer} for this is missing.`);
    return end + closer.length;
  };

  for (let at = 0; (at = text.indexOf("<", at)) >= 0;) {
    checkDeadline();
    if (text.startsWith("<!--", at)) at = skipTo("-->", at);
    else if (text.startsWith("<![CDATA[", at)) at = skipTo("]]>", at);
    else if (text[at + 1] === "?" || text[at + 1] === "!") at = skipTo(">", at);
    else {
      TAG.lastIndex = at;
      const [tag, closing, name] = TAG.exec(text) ?? [];
      if (tag === undefined)
        throw errorAt(text, at, "syntax", "This is not a well-formed XML tag.");
      if (closing) {
        const element = open.pop();
        if (element?.name !== name) {
          const expected = element ? `Expected </${element.name}>` : "No element is open";
          throw errorAt(text, at, "syntax", `${expected} here.`);
        }
        elements.get(name)?.push({ start: element.start, end: at });
      } else if (!tag.endsWith("/>")) open.push({ name, tag: at, start: at + tag.length });
      at += tag.length;
    }
  }
  const unclosed = open.pop();
  if (unclosed !== undefined) {
    throw errorAt(
      text,
      unclosed.tag,
      "syntax",
      "This element is never closed. Is the file cut short?",
    );
  }

  const [variables, second] = elements.get("vars") ?? [];
  if (second !== undefined) {
    throw errorAt(text, second.start, "ambiguous", "There is a <vars> element already. Keep one.");
  }
  const decoded = text.replace(REFERENCE, (found) => characterOf(found).padStart(found.length));
  const field = elements.get("basedomain")?.at(0);
  return {
    format: "symbolicdata",
    text: decoded,
    blocks: (elements.get("poly") ?? []).map((span) => ({ ...span, linesSeparate: false })),
    variables,
    field: field && (() => readField(decoded, field)),
  };
}
