import { readFileSync } from "node:fs";

/** A worked example from the literature, with its result recomputed by `checkedWith`. */
export interface TextbookCase {
  readonly id: string;
  readonly source: string;
  readonly operation: string;
  readonly field: string;
  readonly variables: string[];
  readonly order?: string;
  readonly moduleOrder?: string;
  readonly input: Record<string, unknown>;
  readonly expected: Record<string, unknown>;
  readonly checkedWith: string;
}

const cases = JSON.parse(
  readFileSync(new URL("../textbook.json", import.meta.url), "utf8"),
) as TextbookCase[];

/** The cases of one operation. Throws if there is none, so a misspelt name cannot pass. */
export function textbookCases(operation: string): TextbookCase[] {
  const found = cases.filter((entry) => entry.operation === operation);
  if (found.length === 0) throw new Error(`No textbook case has the operation ${operation}.`);
  return found;
}
