// Bundles the command with the packages it uses, and saves the bytecode that a small run needs.
// Loading and compiling hundreds of modules would take several times as long as the run itself.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { EventEmitter } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

const here = import.meta.dirname;

/** The functions that the bundle takes from parts of Node that are slow to load and rarely needed. */
const LATE = { "node:child_process": ["spawn"], "node:crypto": ["createHash", "randomUUID"] };

const lateModules = {
  name: "late-modules",
  setup(bundler) {
    bundler.onResolve(
      { filter: new RegExp(`^(${Object.keys(LATE).join("|")})$`) },
      ({ namespace, path }) =>
        namespace === "late" ? { path, external: true } : { path, namespace: "late" },
    );
    bundler.onLoad({ filter: /./, namespace: "late" }, ({ path }) => ({
      contents: LATE[path]
        .map((name) => `export const ${name} = (...args) => require("${path}").${name}(...args);`)
        .join("\n"),
    }));
  },
};

async function bundle(entry, options, plugins) {
  const { outputFiles } = await build({
    absWorkingDir: here,
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: "node",
    target: "node20.19",
    // The pool starts its threads from its own files, and the cluster is optional.
    external: ["piscina", "@nullstelle/cluster"],
    // Names stay, so that a stack trace in a bug report can be read.
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: "silent",
    plugins,
    ...options,
  });
  // ASCII alone is read without decoding. esbuild has escaped all but regular expressions.
  return outputFiles[0].text.replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The program as the function that src/main.ts expects. A dynamic import delays its module's start. */
const programOptions = {
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "programUrl" },
  banner: {
    js: '(function(require,filename){"use strict";const module={},programUrl=require("node:url").pathToFileURL(filename).href;',
  },
  footer: { js: "return module.exports})" },
};

/** Runs the program a few times, so that V8 compiles what small runs call, and takes the result. */
async function bytecodeOf(source, filename) {
  const script = new Script(source, { filename });
  const { runCommandLine } = script.runInThisContext()(createRequire(import.meta.url), filename);
  const silent = { write: (_, done) => done() };
  const host = Object.assign(new EventEmitter(), {
    stdout: silent,
    stderr: process.stderr,
    env: {},
  });
  const systems = [
    ["x^2 + 4*y^2 = 4", "x^2 - 2*y = 1/3"],
    ["x^2 + y^2 = 10", "x*y = 3"],
    ["x^2 + y^2 + z^2 = 1.5", "x*y = z^2 + 2", "x + y*z = 1"],
  ];
  for (const system of systems) {
    for (const command of [
      "solve",
      "solve --json",
      "solve --real",
      "groebner --field GF(65521)",
      "groebner --json",
    ]) {
      const args = [...command.split(" "), ...system.flatMap((equation) => ["-e", equation])];
      await runCommandLine([...args, "--timeout", "10"], host);
    }
  }
  return script.createCachedData();
}

/** The licences of the libraries in the bundle. Under a name like LICENSE, pnpm would omit ours. */
function licences() {
  return ["node_modules/commander/LICENSE", "../solver/node_modules/decimal.js/LICENCE.md"]
    .map((path) => `${path.split("/").at(-2)}\n\n${readFileSync(join(here, path), "utf8")}`)
    .join("\n\n");
}

/**
 * The files of the command by name, for a folder `dist` beside a package.json of type module that
 * depends on piscina. The last one, `nullstelle.cjs`, is the entry point.
 */
export async function commandFiles(plugins = []) {
  const [program, worker] = await Promise.all([
    bundle("./src/index.ts", programOptions, [lateModules, ...plugins]),
    bundle("@nullstelle/parallel/worker", { format: "esm" }, plugins),
  ]);
  // V8 checks only the length of the source, so the name ties the bytecode to it.
  const name = `program-${createHash("sha256").update(program).digest("hex").slice(0, 12)}`;
  const launcher = {
    format: "cjs",
    define: { PROGRAM: JSON.stringify(name) },
    banner: { js: "#!/usr/bin/env node" },
  };
  return new Map([
    ["NOTICES.txt", licences()],
    ["worker.js", worker],
    [`${name}.cjs`, program],
    [`${name}.bytecode`, await bytecodeOf(program, join(here, "dist", `${name}.cjs`))],
    ["nullstelle.cjs", await bundle("./src/main.ts", launcher, [])],
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = await commandFiles();
  const folder = join(here, "dist");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, content] of files) writeFileSync(join(folder, name), content);
}
