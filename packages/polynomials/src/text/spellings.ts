/** `invalid` is text that no token matches; `quote` is a quotation mark of a pasted list. */
export type TokenKind =
  | "number"
  | "name"
  | "+"
  | "-"
  | "*"
  | "/"
  | "^"
  | "superscript"
  | "fraction"
  | "open"
  | "close"
  | "relation"
  | ","
  | ";"
  | "quote"
  | "invalid"
  | "end";

/** What a fixed spelling stands for: a token and its value, or something between tokens. */
export interface Meaning {
  readonly kind: TokenKind | "space" | "alignment" | "line";
  readonly value: string;
}

let table: Map<string, Meaning> | undefined;

function buildTable(): Map<string, Meaning> {
  const rows: [Meaning["kind"], string, string][] = [
    ["+", "", "+ ＋"],
    ["-", "", "- − – ‐ ‑ ‒ — －"],
    ["*", "", "* · × ⋅ ∙ ∗ ＊ \\cdot \\times \\ast \\*"],
    ["/", "", "/ ÷ ∕ ⁄ \\div"],
    ["^", "", "^ ** ˆ"],
    ["fraction", "", "\\frac \\dfrac \\tfrac \\cfrac"],
    ["open", ")", "( （"],
    ["open", "]", "[ \\lbrack"],
    ["open", "}", "{ \\{ \\lbrace"],
    ["close", ")", ") ）"],
    ["close", "]", "] \\rbrack"],
    ["close", "}", "} \\} \\rbrace"],
    ["relation", "=", "= == ＝ ⩵"],
    ["relation", "!=", "!= <> ≠ \\ne \\neq"],
    ["relation", "<", "< \\lt"],
    ["relation", ">", "> \\gt"],
    ["relation", "<=", "<= ≤ ⩽ ≦ \\le \\leq \\leqslant"],
    ["relation", ">=", ">= ≥ ⩾ ≧ \\ge \\geq \\geqslant"],
    [",", "", ", ，"],
    [";", "", "; ； && $ \\[ \\] \\( \\) \\land"],
    ["quote", "", "\" ' “ ” ‘ ’"],
    ["alignment", "", "& \\quad \\qquad"],
    ["line", "", "\\\\ \\cr \\newline"],
    ["space", "", "~ \\, \\; \\: \\! \\left \\right \\displaystyle \\nonumber \\notag"],
    ["space", "", "\\big \\bigl \\bigr \\Big \\Bigl \\Bigr \\bigg \\biggl \\biggr"],
  ];
  return new Map(
    rows.flatMap(([kind, value, spellings]) =>
      spellings.split(" ").map((spelling): [string, Meaning] => [spelling, { kind, value }]),
    ),
  );
}

/** The meaning of a symbol or a LaTeX command. The value of a bracket is the one that closes. */
export function meaningOf(spelling: string): Meaning | undefined {
  return (table ??= buildTable()).get(spelling);
}
