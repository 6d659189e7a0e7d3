import type { ErrorCode, NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { GREEK_LETTERS } from "./names.js";
import { errorAt, isLineEnd, printable } from "./source.js";
import { meaningOf, type TokenKind } from "./spellings.js";

/** The widest separation between a token and the one before it. */
export type Gap = "none" | "space" | "alignment" | "line";

// The repetitions that hold a group are bounded, since each costs the matcher a stack entry.
const DECIMAL = /(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:(?:[eE]|\*\^)[-+−]?[0-9]+)?/y;
const LETTER = /[\p{Lu}\p{Ll}\p{Lt}\p{Lo}]/uy;
const NAME_PART =
  /_\{\s*[\p{L}0-9]{1,99}(?:\s*,\s*[\p{L}0-9]{1,99}){0,99}\s*\}|[₀-₉]+|[\p{Lu}\p{Ll}\p{Lt}\p{Lo}\p{M}]|[A-Za-z0-9]+|_/uy;
const INDICES = /\[ *[0-9]+(?: *, *[0-9]+){0,99} *\]/y;
const QUOTIENT_CALL = /\( *(-?[0-9]+) *, *([0-9]+) *\)/y;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴-⁹]+/y;
const VULGAR_FRACTION = /[¼-¾⅐-⅞]/y;
const BLANK = /[\p{Zs}\u00ad\u200b-\u200f\u2060\u2062\ufeff]/uy;
const COMMAND = /\\(?:[A-Za-z]+|[^])/y;
const SHORT_FRACTION = /\\[dt]?frac *([0-9]) *([0-9])/y;
const LATEX_NAME = /\\math(?:it|rm)\{([\p{L}\\_][\p{L}0-9\\_]{0,999})\}/uy;
const ENVIRONMENT =
  /(?:\\left\s*\\(?:\{|lbrace)\s*)?\\begin\{(?:(?:array|alignat\*?|alignedat)\}\s*\{[^{}]*|(?:[dr]?cases|align|aligned|eqnarray|equation|gather|gathered|split|matrix)\*?)\}|\\end\{[A-Za-z]+\*?\}(?:\s*\\right\s*\.)?/y;
const LAYOUT = /\\(?:label|tag)\{[^{}]*\}|\\(?:\r\n|[ \t\r\n])/y;
const SPACED_ROW_END = /\\\\\[[0-9.]+[a-z]{2}\]/y;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function startsName(code: number): boolean {
  return ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
}

/**
 * Reads the tokens of `text` from `from` up to `limit`, one at a time and without allocating any.
 * It never refuses: what it does not know is a token of the kind `invalid`.
 */
export class Lexer {
  kind: TokenKind = "end";
  /** A name or a number in its plain spelling, a relation, or a closing bracket. */
  value = "";
  start = 0;
  end: number;
  gap: Gap = "none";
  previousEnd = 0;
  /** Whether a LaTeX command or a braced exponent has been passed. */
  sawLatex = false;
  private count = 0;

  constructor(
    readonly text: string,
    from = 0,
    private limit = text.length,
  ) {
    this.end = from;
    this.next();
  }

  /** Goes on with another part of the text. */
  moveTo(from: number, limit = this.limit): void {
    this.end = from;
    this.limit = limit;
    this.next();
  }

  /** Compares the kind in a way that the compiler does not take to outlast `next`. */
  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** The current token as the user wrote it, for a message. */
  get spelling(): string {
    if (this.kind === "end") return "the end";
    return `"${printable(this.text.slice(this.start, this.end))}"`;
  }

  error(code: ErrorCode, message: string, offset = this.start): NullstelleError {
    return errorAt(this.text, offset, code, message);
  }

  next(): void {
    const { text } = this;
    this.previousEnd = this.end;
    this.gap = "none";
    this.value = "";
    for (;;) {
      if ((++this.count & 0xfff) === 0) checkDeadline();
      this.start = this.end;
      if (this.start >= this.limit) {
        this.kind = "end";
        this.start = this.previousEnd;
        return;
      }
      const code = text.charCodeAt(this.end++);
      if (code === 32 || code === 9) this.widenGap("space");
      else if (isDigit(code)) return this.readNumber();
      else if (startsName(code)) return this.readName();
      else if (code === 43) return this.set("+");
      else if (code === 45) return this.set("-");
      else if (code === 42 && text.charCodeAt(this.end) !== 42) return this.set("*");
      else if (code === 94) {
        if (text.charCodeAt(this.end) === 123) this.sawLatex = true;
        return this.set("^");
      } else if (isLineEnd(code)) this.gap = "line";
      else if (code === 35) {
        while (this.end < this.limit && !isLineEnd(text.charCodeAt(this.end))) this.end++;
      } else if (code === 92 ? this.readCommand() : this.readSymbol()) return;
    }
  }

  private set(kind: TokenKind, value = ""): void {
    this.kind = kind;
    this.value = value;
  }

  private widenGap(gap: Gap): void {
    if (this.gap === "none" || this.gap === "space" || gap === "line") this.gap = gap;
  }

  /** Moves the token's end past a match of `pattern` at `offset`. */
  private match(pattern: RegExp, offset = this.start): RegExpExecArray | undefined {
    pattern.lastIndex = offset;
    const found = pattern.exec(this.text);
    if (found === null || pattern.lastIndex > this.limit) return undefined;
    this.end = pattern.lastIndex;
    return found;
  }

  private readNumber(): void {
    const { text } = this;
    let code = text.charCodeAt(this.end);
    while (isDigit(code)) code = text.charCodeAt(++this.end);
    const plain =
      text.charCodeAt(this.start) !== 46 &&
      code !== 46 &&
      (code | 32) !== 101 &&
      !(code === 42 && text.charCodeAt(this.end + 1) === 94);
    const decimal = plain ? undefined : this.match(DECIMAL);
    if (decimal === undefined) this.set("number", text.slice(this.start, this.end));
    else this.set("number", decimal[0].replace("*^", "e").replace("−", "-"));
  }

  private readName(): void {
    const { text } = this;
    let code = text.charCodeAt(this.end);
    while (startsName(code) || isDigit(code)) code = text.charCodeAt(++this.end);
    if (code === 123 && text.charCodeAt(this.end - 1) === 95 && this.end > this.start + 1)
      this.end--;
    const name = text.slice(this.start, this.end);
    if (code === 40 && (name === "Rational" || name === "Fraction")) {
      const call = this.match(QUOTIENT_CALL, this.end);
      if (call) return this.set("number", `${call[1]}/${call[2]}`);
    }
    if (code < 128 && code !== 91 && code !== 123) this.set("name", name);
    else this.finishName(name);
  }

  /** Reads the rest of a name that has subscripts, indices or letters beyond ASCII. */
  private finishName(stem: string): void {
    let name = stem;
    for (let part; (part = this.match(NAME_PART, this.end)?.[0]);) {
      if ((++this.count & 0xfff) === 0) checkDeadline();
      if (part.startsWith("_{")) {
        this.sawLatex = true;
        name += `_${part.slice(2, -1).replace(/\s/g, "").replaceAll(",", "_")}`;
        break;
      }
      const subscript = /^[₀-₉]/.test(part);
      name += subscript ? `_${part}` : part;
      if (subscript) break;
    }
    name += this.match(INDICES, this.end)?.[0].replaceAll(" ", "") ?? "";
    this.set("name", name.normalize("NFKC"));
  }

  /** Returns whether the spelling was a token, as against a space between two. */
  private readSpelling(spelling: string): boolean {
    this.end = this.start + spelling.length;
    const { kind, value } = meaningOf(spelling) ?? { kind: "invalid", value: spelling };
    if (kind === "space" || kind === "alignment" || kind === "line") {
      this.widenGap(kind);
      return false;
    }
    this.set(kind, value);
    return true;
  }

  private readSymbol(): boolean {
    const { text, start } = this;
    const pair = text.slice(start, Math.min(start + 2, this.limit));
    const character = String.fromCodePoint(pair.codePointAt(0) ?? 0);
    if (meaningOf(pair)) return this.readSpelling(pair);
    if (meaningOf(character)) return this.readSpelling(character);
    if (this.match(BLANK)) return this.readSpace("space");
    let found;
    if (character === "." && isDigit(pair.charCodeAt(1))) this.readNumber();
    else if ((found = this.match(LETTER))) this.finishName(found[0]);
    else if ((found = this.match(SUPERSCRIPT))) {
      this.set("superscript", found[0].normalize("NFKC").replace("−", "-"));
    } else if ((found = this.match(VULGAR_FRACTION))) {
      this.set("number", found[0].normalize("NFKC").replace("⁄", "/"));
    } else return this.readSpelling(character);
    return true;
  }

  private readSpace(gap: Gap): false {
    this.widenGap(gap);
    return false;
  }

  private readCommand(): boolean {
    this.sawLatex = true;
    if (this.match(LAYOUT)) return this.readSpace("space");
    if (this.match(SPACED_ROW_END)) return this.readSpace("line");
    let found;
    if (this.match(ENVIRONMENT)) this.set(";");
    else if ((found = this.match(SHORT_FRACTION))) this.set("number", `${found[1]}/${found[2]}`);
    else if ((found = this.match(LATEX_NAME))) this.finishName(found[1].replaceAll("\\", ""));
    else {
      const command = this.match(COMMAND)?.[0] ?? "\\";
      const letter = GREEK_LETTERS.get(command.replace(/^\\(var)?/, ""));
      if (letter === undefined) return this.readSpelling(command);
      if (this.text[this.end] === "_") this.finishName(letter);
      else this.set("name", letter);
    }
    return true;
  }
}
