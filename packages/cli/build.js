// Bundles the command with the packages it uses, because loading their hundreds of modules one by
// one would take longer than solving a small system. The rarer commands become lazy chunks.
import { build } from "esbuild";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const here = import.meta.dirname;

/** What esbuild needs to write `nullstelle.js`, `worker.js` and their chunks to `outdir`. */
export function bundleOptions(outdir) {
  return {
    absWorkingDir: here,
    entryPoints: { nullstelle: "./src/main.ts", worker: "@nullstelle/parallel/worker" },
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    // The pool starts its threads from its own files, and the cluster is optional.
    external: ["piscina", "@nullstelle/cluster"],
    // Names stay, so that a stack trace in a bug report can be read.
    minifyWhitespace: true,
    lineLimit: 200,
    // commander is CommonJS.
    banner: {
      js: 'import{createRequire as makeRequire}from"node:module";const require=makeRequire(import.meta.url);',
    },
    logLevel: "warning",
  };
}

/** The licences of the libraries in the bundle. */
export function licences() {
  return ["node_modules/commander/LICENSE", "../solver/node_modules/decimal.js/LICENCE.md"]
    .map((path) => `${path.split("/").at(-2)}\n\n${readFileSync(join(here, path), "utf8")}`)
    .join("\n\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const outdir = join(here, "dist");
  rmSync(outdir, { recursive: true, force: true });
  mkdirSync(outdir);
  await build(bundleOptions(outdir));
  writeFileSync(join(outdir, "LICENSES.txt"), licences());
}
