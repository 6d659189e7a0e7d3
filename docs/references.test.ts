// What the manual refers to must exist: pages, headings, files, functions and textbook tests.
import { describe, expect, test } from "@jest/globals";
import { defaultLimits } from "@nullstelle/core";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesIn, packageNames, pages, root } from "./pages.js";

const read = (file) => readFileSync(join(root, file), "utf8");
const exists = (file) => existsSync(join(root, file));
const proseOf = (page) => read(page).replace(/^```.*?^```$/gms, "");
const captured = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

function anchorsOf(page) {
  return captured(proseOf(page), /^#+ (.*)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function rowsOf(page) {
  return captured(proseOf(page), /^\| (.*) \|$/gm).map((row) =>
    row.split(" | ").map((cell) => cell.trim()),
  );
}

test.each(pages)("the links and paths of %s resolve", (page) => {
  const prose = proseOf(page);
  const links = captured(prose.replace(/`[^`]*`/g, ""), /\]\((?!https?:)([^)\s]+)\)/g);
  const broken = links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file === "" ? page : join(dirname(page), file);
    return !exists(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  // Capitals stand for a name of the reader's choice, and builds make the last two folders.
  const paths = captured(prose, /`((?:packages|docs)\/[a-z\d./-]+)`/g).filter(
    (path) => !/\/dist\b|^docs\/api\b/.test(path),
  );
  expect([...broken, ...paths.filter((path) => !exists(path))]).toEqual([]);
});

test("packages.md lists every public package", () => {
  const listed = rowsOf("docs/packages.md").map(([name]) => name);
  const isPublic = (name) => !JSON.parse(read(`packages/${name}/package.json`)).private;
  const missing = packageNames.filter((name) => isPublic(name) && !listed.includes(`\`${name}\``));
  expect(missing).toEqual([]);
});

test("the table of limits has their defaults", () => {
  const stated = rowsOf("docs/runs.md")
    .filter(([, option]) => option.startsWith("`--max-"))
    .map(([name, , value]) => [name.slice(1, -1), Number(value.replaceAll(",", ""))]);
  expect(Object.fromEntries(stated)).toEqual(defaultLimits);
});

describe("algorithms.md", () => {
  const rows = rowsOf("docs/algorithms.md").filter(
    ([title, ...rest]) => rest.length === 3 && !/^(Algorithm|-+)$/.test(title),
  );

  /** Whether the package exports a value `a`, a value `a.b`, or an interface `A` with a member `b`. */
  async function offers(name, reference) {
    const [first, member] = reference.split(".");
    const value = (await import(`@nullstelle/${name}`))[first];
    if (member === undefined) return value !== undefined;
    if (value !== undefined) return member in value;
    const declaration = new RegExp(`^export interface ${first}\\b.*?^\\}`, "ms");
    return filesIn(`packages/${name}/src`, ".ts").some((file) =>
      new RegExp(`^  (readonly )?${member}[(:]`, "m").test(declaration.exec(read(file))?.[0] ?? ""),
    );
  }

  test.each(rows)("%s", async (_title, names, functions, source) => {
    const references = captured(functions, /`([^`]+)`/g);
    expect(references.length).toBeGreaterThan(0);
    for (const reference of references) {
      const found = await Promise.all(names.split(", ").map((name) => offers(name, reference)));
      expect([reference, found.includes(true)]).toEqual([reference, true]);
    }
    expect(captured(source, /`([^`]+)`/g).filter((path) => !exists(`packages/${path}`))).toEqual(
      [],
    );
  });

  test("every textbook case is a test", () => {
    const cases = JSON.parse(read("packages/testing/textbook.json"));
    const tests = packageNames.flatMap((name) => filesIn(`packages/${name}/test`, ".test.ts"));
    // Only a test of all the cases of an operation counts, not one that filters them.
    const whole = /\btest\.each\(textbookCases\("(\w+)"\)\)/g;
    const tested = new Set(tests.flatMap((file) => captured(read(file), whole)));
    expect(cases).toHaveLength(90);
    expect(cases.filter(({ operation }) => !tested.has(operation)).map(({ id }) => id)).toEqual([]);
  });
});
