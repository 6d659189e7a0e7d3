// Runs every `ts` and `console` block of the manual and of the packages' READMEs.
import { expect, test } from "@jest/globals";
import { transformSync } from "@swc/core";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pages, root } from "./pages.js";

const AsyncFunction = (async () => undefined).constructor;

/** A block marked `ts continued` is one program with the block before it. */
function blocksOf(page) {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = [];
  for (const match of text.matchAll(/^```(ts|ts continued|console)\n(.*?)^```$/gms)) {
    const [, language, body] = match;
    if (language === "ts continued") blocks.at(-1).body += body;
    else blocks.push({ language, body, line: text.slice(0, match.index).split("\n").length });
  }
  return blocks;
}

/** Runs a program, and returns the lines that it logs. */
async function logOf(source) {
  const { code } = transformSync(source, {
    jsc: { parser: { syntax: "typescript" }, target: "es2023" },
  });
  const body = code.replace(
    /^import (\{[^}]*\}) from ("[^"]+");$/gm,
    (_, names, from) => `const ${names.replaceAll(" as ", ": ")} = await load(${from});`,
  );
  const load = (name) =>
    import(name === "nullstelle" ? "@nullstelle/solver" : name.replace(/^nullstelle\//, "@$&"));
  const lines = [];
  const log = (...values) => lines.push(...values.map(String).join(" ").split("\n"));
  await new AsyncFunction("load", "console", body)(load, { log });
  return lines.map((line) => line.trimEnd());
}

/** What a program logs must be what its `// => text` comments say, in order. */
function checkLog(source, lines) {
  const expected = [...source.matchAll(/\/\/ =>(?: (.*))?$/gm)].map((match) => match[1] ?? "");
  expect(expected.length).toBeGreaterThan(0);
  expect(lines).toEqual(expected);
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

const examples = pages.flatMap((page) => blocksOf(page).map((block) => ({ page, ...block })));

// A program that calls the shared law suites defines tests, so it must run before any test does.
for (const example of examples) {
  if (example.body.includes('"@nullstelle/testing/')) example.log = await logOf(example.body);
}

test.each(examples.map((example) => [example.page, example.line, example]))(
  "%s, line %d",
  async (_page, _line, { language, body, log }) =>
    language === "ts" ? checkLog(body, log ?? (await logOf(body))) : runSession(body),
);
