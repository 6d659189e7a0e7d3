import { NullstelleError, type ErrorCode, type ErrorDetails } from "@nullstelle/core";

/** Characters shown on either side of the caret. */
const CONTEXT = 50;

export function isLineEnd(code: number): boolean {
  if (code <= 13) return code >= 10;
  return code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** Text that is safe to show on a terminal, and at most about `length` characters long. */
export function printable(text: string, length = 40): string {
  const short = text.length > length ? `${text.slice(0, length)}...` : text;
  return short.replace(/[\p{Zs}\t]/gu, " ").replace(/[\p{C}\p{Zl}\p{Zp}]/gu, "\ufffd");
}

/** An error whose message names the line and column of `offset`, and shows them with a caret. */
export function errorAt(
  text: string,
  offset: number,
  code: ErrorCode,
  message: string,
  details: ErrorDetails = {},
): NullstelleError {
  let line = 1;
  let lineStart = 0;
  for (let k = 0; k < offset; k++) {
    const character = text.charCodeAt(k);
    if (!isLineEnd(character) || (character === 13 && text.charCodeAt(k + 1) === 10)) continue;
    line++;
    lineStart = k + 1;
  }
  const column = offset - lineStart + 1;
  let end = offset;
  while (end < text.length && end <= offset + CONTEXT && !isLineEnd(text.charCodeAt(end))) end++;
  const from = Math.max(lineStart, offset - CONTEXT);
  const before = (from > lineStart ? "..." : "") + printable(text.slice(from, offset), CONTEXT);
  const excerpt = before + printable(text.slice(offset, end), CONTEXT);
  const caret = `${" ".repeat([...before.replace(/\p{M}/gu, "")].length)}^`;
  return new NullstelleError(
    code,
    `Line ${line}, column ${column}: ${message}\n  ${excerpt}\n  ${caret}`,
    { ...details, place: { line, column } },
  );
}

const CAUSED_BY_TEXT = ["limit", "overflow", "division-by-zero", "invalid-argument"];

/** Runs `read`, and gives the place `offset()` to an error that the text caused but has none. */
export function withPlace<R>(text: string, offset: () => number, read: () => R): R {
  try {
    return read();
  } catch (error) {
    if (
      !(error instanceof NullstelleError) ||
      error.place ||
      !CAUSED_BY_TEXT.includes(error.code)
    ) {
      throw error;
    }
    throw errorAt(text, offset(), error.code, error.message, { limit: error.limit });
  }
}
