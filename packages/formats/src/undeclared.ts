import { checkDeadline } from "@nullstelle/core/internal";
import {
  GREEK_LETTERS,
  Lexer,
  errorAt,
  isFunctionName,
  notPolynomialMessage,
  printable,
  spellingKey,
  splitName,
} from "@nullstelle/polynomials/internal";
import type { Layout } from "./layout.js";
import type { Survey, Usage } from "./survey.js";
import { naturalOrder } from "./variables.js";

const DECLARE = 'declare the variables, with a line "variables: ..." or the option variables';
const SHORT_WORD = /^(?:an|as|at|be|by|eq|if|in|is|it|my|no|of|on|or|so|to|we|et|ou|de|la|le)$/i;

/** Whether the name could be a word of a sentence. */
function isWord(name: string): boolean {
  const stem = /^\p{L}*/u.exec(name)?.[0] ?? "";
  if (GREEK_LETTERS.has(stem)) return false;
  return stem.length >= 3 || SHORT_WORD.test(name) || /\p{Lo}/u.test(stem);
}

/** Whether the name reads as a product even though not all of its factors occur alone. */
function looksLikeProduct(name: string, latex: boolean): boolean {
  return /^[xyz]{2,3}$|^\p{L}_[0-9]+\p{L}_[0-9]/u.test(name) || (latex && /^\p{L}{2}/u.test(name));
}

/** Why the name may not be a variable, if there is a reason. */
function doubtAbout(name: string, usage: Usage, mayHaveTitles: boolean): string | undefined {
  if (usage.call === undefined && /^[A-Za-z][0-9]*$/.test(name)) return undefined;
  const shown = printable(name);
  if (usage.call !== undefined && !usage.bare) {
    return (
      `${shown} may be a function or a factor. Write * after it for a product, ` +
      "x1 or x[1] for an indexed variable, and f(x) = ... without the f(x)."
    );
  }
  if (isWord(name) && !(mayHaveTitles ? usage.inFormula : usage.alone)) {
    return (
      `${shown} looks like a word of prose, not a variable. Start a title or a comment with #. ` +
      `If it is a variable, write the * and = signs out, or ${DECLARE}.`
    );
  }
  if (name === "pi" || name === "Pi" || name === "π") {
    return `${name} may be a variable or the number 3.14159... Write it as a decimal, or ${DECLARE}.`;
  }
  // Â comes from UTF-8 that was read as Windows-1252, and ý is the ² of the DOS code pages.
  if (/[A-Za-z0-9][Âý]/.test(name)) {
    return `${shown} looks like a symbol in a wrong encoding. Save the file as UTF-8, or ${DECLARE}.`;
  }
  return undefined;
}

/** A first line `x, y` would otherwise become the equations x = 0 and y = 0. */
function refuseBareHeader({ text, blocks: [block] }: Layout): void {
  if (block === undefined || block.list) return;
  const lexer = new Lexer(text, block.start, block.end);
  const { start } = lexer;
  let count = 0;
  do {
    if (lexer.is("name")) count++;
    else if (!lexer.is(",") && !lexer.is(";")) return;
    lexer.next();
  } while (lexer.gap !== "line" && !lexer.is("end"));
  if (count < 2 || lexer.is("end")) return;
  const message =
    'This line may list the variables or be equations. Start it with "variables:", ' +
    "or write = 0 after each equation.";
  throw lexer.error("ambiguous", message, start);
}

/**
 * The variables of a system that declares none: its names, apart from the `constants`. Refuses a
 * name that could as well be something else.
 */
export function inferVariables(
  layout: Layout,
  survey: Survey,
  constants: ReadonlySet<string>,
  mayHaveTitles: boolean,
): string[] {
  const { text } = layout;
  const isKnown = (part: string): boolean => survey.names.has(part) || constants.has(part);
  const spellings = new Map<string, string>();
  const variables: string[] = [];
  for (const [name, usage] of survey.names) {
    checkDeadline();
    if (constants.has(name)) continue;
    const refuse = (message: string): Error => errorAt(text, usage.start, "ambiguous", message);
    const plain = layout.format === "plain";
    if (isFunctionName(name) && (plain || !usage.bare)) {
      throw errorAt(text, usage.start, "syntax", notPolynomialMessage(name));
    }
    if (plain) {
      const [parts] = splitName(name, isKnown);
      // In LaTeX, letters in a row are a product by the rules of the language.
      if (parts !== undefined && survey.latex) continue;
      if (parts !== undefined) {
        const product = parts.join("*");
        throw refuse(
          `${name} may be one variable or the product ${product}. Write ${product}, or ${DECLARE}.`,
        );
      }
      if (looksLikeProduct(name, survey.latex && text[usage.start] !== "\\")) {
        const shown = printable(name);
        throw refuse(
          `${shown} may be one variable or a product. Write the * signs, or ${DECLARE}.`,
        );
      }
      const doubt = doubtAbout(name, usage, mayHaveTitles);
      if (doubt !== undefined) throw refuse(doubt);
      const twin = spellings.get(spellingKey(name));
      if (twin !== undefined) {
        const both = `${printable(twin)} and ${printable(name)}`;
        throw refuse(`${both} may be one variable or two. Spell them alike, or ${DECLARE}.`);
      }
      spellings.set(spellingKey(name), name);
    }
    variables.push(name);
  }
  if (mayHaveTitles) refuseBareHeader(layout);
  return layout.format === "phcpack" ? variables : naturalOrder(variables);
}
