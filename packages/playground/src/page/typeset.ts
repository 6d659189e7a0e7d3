import type { Formula, Line } from "@nullstelle/render";
import katex from "katex";
import { create } from "./dom.js";

/** Longer LaTeX than this would hold up the page, and nobody reads it as a formula. */
const LONGEST_LATEX = 3000;
/** The characters of a formula that are shown as text. Copies are always whole. */
const LONGEST_TEXT = 200_000;

/** Undefined if KaTeX cannot set it. Commands that link or load anything are off. */
export function typesetLatex(latex: string): HTMLElement | undefined {
  const element = create("span", "math");
  try {
    katex.render(latex, element, { trust: false, strict: "ignore", throwOnError: true });
    return element;
  } catch {
    return undefined;
  }
}

export function plainFormula({ text }: Formula): HTMLElement {
  const rest = text.length - LONGEST_TEXT;
  const shown = rest > 0 ? `${text.slice(0, LONGEST_TEXT)}… (${rest} more characters)` : text;
  return create("code", "plain-math", [shown]);
}

/** Typeset, or as text if it is too long for that. Long numbers stay text, which can wrap. */
export function typeset(formula: Formula): HTMLElement {
  const { latex } = formula;
  const fits = latex.length <= LONGEST_LATEX && !/\d{61}/.test(latex);
  return (fits ? typesetLatex(latex) : undefined) ?? plainFormula(formula);
}

export function partNode(part: Line[number]): Node | string {
  return typeof part === "string" ? part : typeset(part);
}

/** Adjacent formulas are set as one, since the space around a sign depends on its neighbours. */
export function lineNodes(line: Line): (Node | string)[] {
  const parts: Line[number][] = [];
  for (const part of line) {
    const last = parts.at(-1);
    if (typeof part === "string" || typeof last !== "object") parts.push(part);
    else
      parts[parts.length - 1] = {
        text: last.text + part.text,
        latex: `${last.latex} ${part.latex}`,
      };
  }
  return parts.map(partNode);
}
