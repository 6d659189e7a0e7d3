const NEEDS_CARE = /[^ !#-[\]-~]/;

/** Lists of names and counts stay on one line. */
function isShort(value: unknown): boolean {
  const isWord = (entry: unknown): boolean =>
    typeof entry === "number" || (typeof entry === "string" && entry.length <= 12);
  return Array.isArray(value) && value.length <= 100 && value.every(isWord);
}

function* objectPieces(entries: Iterable<[string, unknown]>, indent: string): Iterable<string> {
  let opened = false;
  for (const [key, value] of entries) {
    if (value === undefined) continue;
    yield `${opened ? "," : "{"}\n${indent}  ${JSON.stringify(key)}: `;
    yield* valuePieces(value, `${indent}  `);
    opened = true;
  }
  yield opened ? `\n${indent}}` : "{}";
}

function* listPieces(list: Iterable<unknown>, indent: string): Iterable<string> {
  let opened = false;
  for (const entry of list) {
    yield `${opened ? "," : "["}\n${indent}  `;
    // On the gigabytes of a basis, this test is several times faster than escaping.
    yield typeof entry === "string" && !NEEDS_CARE.test(entry)
      ? `"${entry}"`
      : JSON.stringify(entry);
    opened = true;
  }
  yield opened ? `\n${indent}]` : "[]";
}

function valuePieces(value: unknown, indent: string): Iterable<string> {
  if (typeof value === "bigint") return [value.toString()];
  if (typeof value !== "object" || value === null || isShort(value)) return [JSON.stringify(value)];
  if (value instanceof Map) return objectPieces(value, indent);
  if (Symbol.iterator in value) return listPieces(value as Iterable<unknown>, indent);
  return objectPieces(Object.entries(value), indent);
}

/**
 * The text of a JSON object in pieces, with a line for each field and each entry of a long list.
 * Outside lists, a Map stands for an object, a bigint for a number, and any other iterable for a
 * list, whose entries then need never exist all at once.
 */
export function* jsonPieces(object: object): Iterable<string> {
  yield* valuePieces(object, "");
  yield "\n";
}

/** The texts of some values, made one at a time. */
export function* textsOf(values: Iterable<{ toString(): string }>): Iterable<string> {
  for (const value of values) yield value.toString();
}
