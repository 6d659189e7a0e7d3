import type { Block, Formula, Line, Report } from "./report.js";

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
]);

function escape(text: string): string {
  return text.replace(
    /[\\^~<>{}$&#_%]/g,
    (character) => ESCAPES.get(character) ?? `\\${character}`,
  );
}

function inText(part: string | Formula): string {
  return typeof part === "string" ? escape(part) : `$${part.latex}$`;
}

function inMathematics(part: string | Formula): string {
  return typeof part === "string" ? `\\text{${escape(part)}}` : part.latex;
}

function* rowLines<R>(rows: readonly R[], spell: (row: R) => string): Iterable<string> {
  for (const [index, row] of rows.entries()) {
    yield `  ${spell(row)}${index < rows.length - 1 ? " \\\\" : ""}`;
  }
}

function* blockLines(block: Block): Iterable<string> {
  const cells = (row: Line): string => row.map(inMathematics).join(" & ");
  switch (block.kind) {
    case "heading":
      return yield `\\subsection*{${escape(block.text)}}`;
    case "paragraph":
      return yield block.line.map(inText).join("");
    case "list":
      yield "\\begin{align*}";
      yield* rowLines(block.lines, (line) => `& ${line.map(inMathematics).join("")}`);
      return yield "\\end{align*}";
    case "preformatted":
      return yield* ["\\begin{verbatim}", block.text, "\\end{verbatim}"];
    case "table":
      yield `\\[ \\begin{array}{${"l".repeat(block.header.length)}}`;
      yield `  ${cells(block.header)} \\\\ \\hline`;
      yield* rowLines(block.rows, cells);
      return yield "\\end{array} \\]";
    case "matrix":
      // Unlike pmatrix, an array takes more than ten columns.
      yield `\\[ ${block.name.latex} = \\left(\\begin{array}{${"r".repeat(block.rows[0]?.length ?? 1)}}`;
      yield* rowLines(block.rows, cells);
      return yield "\\end{array}\\right) \\]";
  }
}

/** The text of {@link toLatex}, a line at a time. */
export function* latexPieces(report: Report): Iterable<string> {
  for (const [index, block] of report.entries()) {
    if (index > 0) yield "\n";
    for (const line of blockLines(block)) yield `${line}\n`;
  }
}

/** The report as part of a LaTeX document that uses the packages amsmath and amssymb. */
export function toLatex(report: Report): string {
  return [...latexPieces(report)].join("");
}
