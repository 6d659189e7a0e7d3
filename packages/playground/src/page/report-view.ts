import type { Block, Line, Report } from "@nullstelle/render";
import { button, create } from "./dom.js";
import { lineNodes, partNode, plainFormula, typeset, typesetLatex } from "./typeset.js";

const FIRST_PAGE = 12;
const LATER_PAGE = 100;
const LONGEST_MATRIX_LATEX = 20_000;

/** Appends the first items to `parent`, and returns the footer whose button appends more. */
function paged<Item>(
  parent: HTMLElement,
  items: readonly Item[],
  view: (item: Item) => Node,
): HTMLElement {
  let shown = 0;
  const count = create("span");
  const more = button("", "quiet", () => extend(LATER_PAGE));
  const footer = create("div", "more", [count, more]);
  function extend(size: number): void {
    const page = items.slice(shown, shown + size);
    for (const item of page) parent.append(view(item));
    shown += page.length;
    count.textContent = `${shown} of ${items.length} shown`;
    more.textContent = `Show ${Math.min(LATER_PAGE, items.length - shown)} more`;
    if (shown < items.length) return;
    if (document.activeElement === more) {
      parent.tabIndex = -1;
      parent.focus({ preventScroll: true });
    }
    footer.hidden = true;
  }
  extend(items.length <= 1.5 * FIRST_PAGE ? items.length : FIRST_PAGE);
  return footer;
}

/** A box that scrolls sideways, by keyboard too. */
function scroller(content: Node, name: string): HTMLElement {
  const box = create("div", "scroller", [content]);
  box.tabIndex = 0;
  box.role = "group";
  box.ariaLabel = name;
  return box;
}

function tableView(header: Line, rows: readonly Line[]): HTMLElement {
  const cells = (name: "th" | "td", line: Line): HTMLElement[] =>
    line.map(partNode).map((node) => create(name, typeof node === "string" ? "count" : "", [node]));
  const body = create("tbody");
  const footer = paged(body, rows, (line) => {
    const row = create("tr", "", cells("td", line));
    if (typeof line[0] === "string") row.dataset.solutions = line[0];
    return row;
  });
  const head = create("thead", "", [create("tr", "", cells("th", header))]);
  const table = create("table", "", [head, body]);
  return create("div", "table", [scroller(table, "Table of solutions"), footer]);
}

function matrixView({ name, rows }: Extract<Block, { kind: "matrix" }>): HTMLElement {
  const entries = rows.map((row) => row.map(({ latex }) => latex).join(" & ")).join(" \\\\ ");
  const stretch = entries.includes("\\frac") ? 1.35 : 1.05;
  const array = `\\begin{array}{${"r".repeat(rows[0]?.length ?? 1)}}${entries}\\end{array}`;
  const latex = `\\def\\arraystretch{${stretch}}{${name.latex} = \\left(${array}\\right)}`;
  const asText = (): HTMLElement => {
    const lines = rows.map((row) =>
      create(
        "tr",
        "",
        row.map((entry) => create("td", "", [plainFormula(entry)])),
      ),
    );
    return create("div", "", [typeset(name), " =", create("table", "", lines)]);
  };
  const set = latex.length <= LONGEST_MATRIX_LATEX ? typesetLatex(latex) : undefined;
  const box = scroller(set ?? asText(), `Matrix ${name.text}`);
  box.classList.add("matrix");
  return box;
}

function blockView(block: Block): HTMLElement {
  switch (block.kind) {
    case "heading":
      return create("h3", "", [block.text]);
    case "paragraph":
      return create("p", "", lineNodes(block.line));
    case "list": {
      const list = create("ul", "formulas");
      const footer = paged(list, block.lines, (line) => create("li", "", lineNodes(line)));
      return create("div", "", [list, footer]);
    }
    case "preformatted":
      return create("pre", "", [block.text]);
    case "table":
      return tableView(block.header, block.rows);
    case "matrix":
      return matrixView(block);
  }
}

export function reportView(report: Report): HTMLElement {
  const view = create("div", "report");
  // The orbits of a large system over a finite field are as many blocks.
  if (report.length <= 60) view.append(...report.map(blockView));
  else {
    const blocks = create("div", "report");
    view.append(blocks, paged(blocks, report, blockView));
  }
  return view;
}
