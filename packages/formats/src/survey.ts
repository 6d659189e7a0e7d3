import { currentRun, enforceLimit } from "@nullstelle/core/internal";
import { GREEK_LETTERS, Lexer, withPlace } from "@nullstelle/polynomials/internal";
import type { Layout } from "./layout.js";
import { SYMPY_EQUATION } from "./statements.js";

/** How a name is used in a text that declares no variables. */
export interface Usage {
  /** Where it first occurs. */
  readonly start: number;
  /** It occurs without a bracket right after it. */
  bare: boolean;
  /** Where it first looks like a call: `f(x)`, `x(1)` or `name(...)`. */
  call: number | undefined;
  /** It occurs without a second name a space away. */
  alone: boolean;
  /** It so occurs in a line that has the operators of a formula. */
  inFormula: boolean;
}

export interface Survey {
  /** In the order of first appearance. */
  readonly names: ReadonlyMap<string, Usage>;
  readonly latex: boolean;
}

const SIMPLE_ARGUMENTS = /[([] *[\p{L}0-9_]{1,40} *[,)\]]/uy;

function looksLikeCall(text: string, name: string, bracket: number): boolean {
  SIMPLE_ARGUMENTS.lastIndex = bracket;
  const word = /^\p{L}{2}/u.test(name) && !GREEK_LETTERS.has(name);
  return word || text[bracket] === "[" || SIMPLE_ARGUMENTS.test(text);
}

/**
 * Whether the token shows its line to be a formula. A dash does not where it may be part of a
 * title, as in `Katsura-3` or `Circles - first try`.
 */
function showsFormula(lexer: Lexer, titleStart: number | undefined): boolean {
  const { kind, text } = lexer;
  if (kind === "-") {
    return titleStart === undefined || (lexer.gap !== "none" && !/\p{Lu}/u.test(text[titleStart]));
  }
  return (
    kind === "*" ||
    kind === "+" ||
    kind === "^" ||
    kind === "relation" ||
    kind === "superscript" ||
    kind === "fraction" ||
    kind === "/"
  );
}

/** Collects the names in the equations, in one pass. */
export function surveyNames({ text, blocks }: Layout): Survey {
  const names = new Map<string, Usage>();
  const lexer = new Lexer(text, 0, 0);
  const most = currentRun().limits.variables;
  const record = (): Usage => {
    const usage = {
      start: lexer.start,
      bare: false,
      call: undefined,
      alone: false,
      inFormula: false,
    };
    names.set(lexer.value, usage);
    // The slack is for the constants of the field; the exact count is checked later.
    if (names.size > most + 100) enforceLimit("variables", names.size, "The number of variables");
    return usage;
  };

  withPlace(
    text,
    () => lexer.start,
    () => {
      let firstLine = true;
      for (const block of blocks) {
        lexer.moveTo(block.start, block.end);
        let titleStart = firstLine && !block.list ? lexer.start : undefined;
        let formula = false;
        let awaitingFormula: Usage[] = [];
        let afterName = false;
        for (let first = true; !lexer.is("end"); first = firstLine = false) {
          if (lexer.gap === "line" && !first) {
            [formula, afterName, titleStart, awaitingFormula] = [false, false, undefined, []];
          }
          if (!lexer.is("name")) {
            if (!formula && showsFormula(lexer, titleStart)) {
              formula = true;
              for (const usage of awaitingFormula) usage.inFormula = true;
            }
            afterName = false;
            lexer.next();
            continue;
          }
          const name = lexer.value;
          if (name === SYMPY_EQUATION && text[lexer.end] === "(") {
            formula = true;
            lexer.next();
            continue;
          }
          const usage = names.get(name) ?? record();
          const { start } = lexer;
          lexer.next();
          if (lexer.is("open") && lexer.gap === "none") {
            if (usage.call === undefined && looksLikeCall(text, name, lexer.start))
              usage.call = start;
          } else usage.bare = true;
          if (!afterName && !(lexer.is("name") && lexer.gap !== "line")) {
            usage.alone = true;
            if (formula) usage.inFormula = true;
            else awaitingFormula.push(usage);
          }
          afterName = true;
        }
      }
    },
  );
  return { names, latex: lexer.sawLatex };
}
