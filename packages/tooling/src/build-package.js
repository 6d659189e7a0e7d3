// Builds the package in the current folder: runs its own build.js if it has one, then compiles
// each source to a module in dist. With --bundled, build.js alone writes dist.
import { build } from "esbuild";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { clearOutputs, recordOutputs } from "./outputs.js";
import { filesUnder, run } from "./workspace.js";

const { values } = parseArgs({ options: { bundled: { type: "boolean" } } });
const folder = process.cwd();

clearOutputs(folder);
if (existsSync("build.js")) run(process.execPath, ["build.js"], { cwd: folder });
if (!values.bundled) {
  await build({
    entryPoints: filesUnder(join(folder, "src")).filter((path) => /(?<!\.d)\.ts$/.test(path)),
    outbase: "src",
    outdir: "dist",
    target: "es2023",
    logLevel: "warning",
  });
}
recordOutputs(folder);
