import {
  DECIMAL_COMMA,
  isBetweenDigits,
  isLineEnd,
  type Lexer,
} from "@nullstelle/polynomials/internal";
import type { Block } from "./layout.js";

/** One equation or condition, as it stands in the text. */
export interface Statement {
  readonly start: number;
  readonly end: number;
  readonly hasRelation: boolean;
}

const LONGEST_INDENT = 200;

function indentation(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && offset - start < LONGEST_INDENT && " \t\u00a0".includes(text[start - 1]))
    start--;
  return start === 0 || isLineEnd(text.charCodeAt(start - 1)) ? offset - start : LONGEST_INDENT;
}

function isLoneInteger(text: string, { start, end }: Statement): boolean {
  return end - start < 40 && /^[-+]?[0-9]+$/.test(text.slice(start, end));
}

/** Refuses a comma or a line end between two statements that could as well be inside one. */
export class SeparatorCheck {
  private previous: Statement | undefined;
  /** The first line that starts with a sign and has no separator before it. */
  private signedLine: number | undefined;
  private linesEndInSeparators = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly block: Block,
  ) {}

  /** `separated` tells whether a comma or a semicolon came before the statement. */
  add(statement: Statement, separated: boolean, startsLine: boolean): void {
    const { previous } = this;
    this.previous = statement;
    if (previous === undefined) return;
    if (separated && startsLine) this.linesEndInSeparators = true;
    if (!previous.hasRelation || !statement.hasRelation) {
      if (separated) this.checkComma(previous, statement);
      else this.checkSign(previous, statement);
    }
    if (this.signedLine !== undefined && this.linesEndInSeparators)
      this.refuseSign(this.signedLine);
  }

  private checkComma(before: Statement, after: Statement): void {
    const { text } = this.lexer;
    const comma = before.end;
    if (text[comma] !== "," || !isBetweenDigits(text, comma)) return;
    const left = text.slice(Math.max(before.start, comma - 40), comma);
    // Digits that end an exponent, a name or a decimal cannot go on with a decimal comma.
    if (/(?:\^|\*\*|[\p{L}_.])[0-9]+$/u.test(left)) return;
    const commasAreUsual = !this.block.linesSeparate && before.hasRelation === after.hasRelation;
    const looksDecimal =
      /(?<![0-9])0$/.test(left) ||
      text[after.start] === "0" ||
      isLoneInteger(text, before) ||
      isLoneInteger(text, after);
    if (looksDecimal || !commasAreUsual) throw this.lexer.error("ambiguous", DECIMAL_COMMA, comma);
  }

  private checkSign(before: Statement, after: Statement): void {
    const { text } = this.lexer;
    const sign = text[after.start];
    if (!"+-−–".includes(sign)) return;
    this.signedLine ??= after.start;
    const continuation =
      /\s/.test(text[after.start + 1] ?? "") ||
      (sign === "+" && text[before.start] !== "+") ||
      (after.hasRelation && !before.hasRelation) ||
      indentation(text, after.start) > indentation(text, before.start);
    if (continuation) this.refuseSign(after.start);
  }

  private refuseSign(offset: number): never {
    throw this.lexer.error(
      "ambiguous",
      "This line may continue the one before it or be a new equation. To continue, move the sign " +
        "to the end of the line before. To separate, end that line with a semicolon.",
      offset,
    );
  }
}
