import type { Block, Formula, Line } from "./report.js";

export function heading(text: string): Block {
  return { kind: "heading", text };
}

export function paragraph(...line: Line): Block {
  return { kind: "paragraph", line };
}

/** One formula to a line. */
export function formulaList(formulas: readonly Formula[]): Block {
  return { kind: "list", lines: formulas.map((formula) => [formula]) };
}

/** As in `1 solution` and `2 solutions`. */
export function counted(count: number | bigint, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;
}
