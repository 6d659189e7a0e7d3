// Runs every `ts` and `console` block of the manual and of the packages' READMEs.
import { describe, expect, test } from "@jest/globals";
import { transformSync } from "@swc/core";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const AsyncFunction = (async () => undefined).constructor;

function blocksOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^```(ts|console)\n(.*?)^```$/gms)].map((match) => ({
    language: match[1],
    body: match[2],
    line: text.slice(0, match.index).split("\n").length,
  }));
}

/** What a program logs must be what its `// => text` comments say, in order. */
async function runProgram(source) {
  const expected = [...source.matchAll(/\/\/ =>(?: (.*))?$/gm)].map((match) => match[1] ?? "");
  const { code } = transformSync(source, {
    jsc: { parser: { syntax: "typescript" }, target: "es2023" },
  });
  const body = code.replace(
    /^import (\{[^}]*\}) from ("[^"]+");$/gm,
    (_, names, from) => `const ${names.replaceAll(" as ", ": ")} = await load(${from});`,
  );
  const load = (name) => import(name === "nullstelle" ? "@nullstelle/solver" : name);
  const lines = [];
  const log = (...values) => lines.push(...values.map(String).join(" ").split("\n"));
  await new AsyncFunction("load", "console", body)(load, { log });
  expect(expected.length).toBeGreaterThan(0);
  expect(lines.map((line) => line.trimEnd())).toEqual(expected);
}

/** Each `$ command` runs in a shell, in one scratch folder per block, and prints what follows it. */
function runSession(session) {
  const cwd = mkdtempSync(join(tmpdir(), "nullstelle-docs-"));
  const env = {
    ...process.env,
    NODE: process.execPath,
    BIN: join(root, "packages/cli/bin/nullstelle.js"),
  };
  const steps = [...session.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)];
  expect(steps.length).toBeGreaterThan(0);
  try {
    for (const [, command, output] of steps) {
      const script = `nullstelle() { "$NODE" "$BIN" "$@"; }\nexec 2>&1\n${command}`;
      const { stdout } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" });
      expect(stdout.trimEnd()).toBe(output.trimEnd());
    }
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const pages = execFileSync(
  "find",
  [
    "README.md",
    "docs",
    "packages",
    "-name",
    "node_modules",
    "-prune",
    "-o",
    "-name",
    "*.md",
    "-print",
  ],
  { cwd: root, encoding: "utf8" },
)
  .split("\n")
  .filter((page) => page !== "" && !/(^|\/)api\//.test(page) && blocksOf(page).length > 0)
  .sort();

describe.each(pages)("%s", (page) => {
  test.each(blocksOf(page))("line $line", ({ language, body }) =>
    language === "ts" ? runProgram(body) : runSession(body),
  );
});
