import type { Block, Formula, Line, Report } from "./report.js";

/** Fixed, so that the same answer has the same bytes on every terminal. */
const WIDTH = 100;
const GAP = "  ";

function textOf(part: string | Formula): string {
  return typeof part === "string" ? part : part.text;
}

function lineText(line: Line): string {
  return line.length === 1 ? textOf(line[0]) : line.map(textOf).join("");
}

function columnWidths(rows: readonly (readonly string[])[]): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  return widths;
}

/** Breaks between words, and never within a formula. */
function* paragraphLines(line: Line): Iterable<string> {
  const words = [""];
  for (const part of line) {
    const [first, ...others] = typeof part === "string" ? part.split(" ") : [part.text];
    words[words.length - 1] += first;
    words.push(...others);
  }
  let current = words[0];
  for (const word of words.slice(1)) {
    if (current.length + 1 + word.length > WIDTH) {
      yield current;
      current = word;
    } else current += ` ${word}`;
  }
  yield current;
}

/** A table that is too wide becomes one record for each row, titled by its first cell. */
function* tableLines(header: readonly string[], rows: readonly string[][]): Iterable<string> {
  // In a column with a minus sign, the others leave room for it so that the digits line up.
  const signed = header.map((_, column) => rows.some((row) => row[column].startsWith("-")));
  const align = (cell: string, indent: boolean): string =>
    indent && !cell.startsWith("-") ? ` ${cell}` : cell;
  const grid = [header, ...rows].map((row) => row.map((cell, at) => align(cell, signed[at])));
  const widths = columnWidths(grid);
  if (widths.reduce((sum, width) => sum + GAP.length + width, 0) <= WIDTH) {
    for (const row of grid) {
      yield (GAP + row.map((cell, column) => cell.padEnd(widths[column])).join(GAP)).trimEnd();
    }
    return;
  }
  const labelWidth = header.slice(1).reduce((most, label) => Math.max(most, label.length), 0);
  for (const [index, row] of rows.entries()) {
    if (index > 0) yield "";
    yield `${GAP}${header[0]} ${row[0]}`;
    for (let column = 1; column < header.length; column++) {
      yield `${GAP}${GAP}${header[column].padEnd(labelWidth)} ${align(row[column], true)}`;
    }
  }
}

function* matrixLines(name: string, rows: readonly string[][]): Iterable<string> {
  const widths = columnWidths(rows);
  yield `${GAP}${name} =${rows.length === 0 ? " []" : ""}`;
  for (const row of rows) {
    yield `${GAP}${GAP}[ ${row.map((cell, column) => cell.padStart(widths[column])).join(GAP)} ]`;
  }
}

function* blockLines(block: Block): Iterable<string> {
  const cells = (rows: readonly Line[]): string[][] => rows.map((row) => row.map(textOf));
  switch (block.kind) {
    case "heading":
      return yield* [block.text, "-".repeat(block.text.length)];
    case "paragraph":
      return yield* paragraphLines(block.line);
    case "list":
      for (const line of block.lines) yield GAP + lineText(line);
      return;
    case "preformatted":
      return yield* block.text.split("\n").map((line) => GAP + line);
    case "table":
      return yield* tableLines(block.header.map(textOf), cells(block.rows));
    case "matrix":
      return yield* matrixLines(block.name.text, cells(block.rows));
  }
}

/** The text of {@link toText}, a line at a time. */
export function* textPieces(report: Report): Iterable<string> {
  for (const [index, block] of report.entries()) {
    if (index > 0) yield "\n";
    for (const line of blockLines(block)) yield `${line}\n`;
  }
}

/** The report for a terminal 100 columns wide. Formulas are never broken across lines. */
export function toText(report: Report): string {
  return [...textPieces(report)].join("");
}
