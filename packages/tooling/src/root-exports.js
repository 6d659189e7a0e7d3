// What the root package `nullstelle` offers to those who install the repository from git.
import { entryPoints, SCOPE } from "./workspace.js";

/** `import ... from "nullstelle"` gives all of these. */
export const MAIN_ENTRY = ["core", "solver", "parallel"];

/**
 * `nullstelle/PATH` is `@nullstelle/PATH`, as the file `dist/FILE.js`. The cluster is left out, so
 * that nobody installs a Redis client unasked. The threads' worker comes with the command.
 */
export const subpaths = entryPoints
  .filter(({ name, module }) => name !== "cluster" && !["internal", "worker"].includes(module))
  .map((entry) => ({
    ...entry,
    path: entry.specifier.slice(SCOPE.length),
    file: entry.module === "index" ? entry.name : entry.module,
  }));

export const rootExports = {
  ".": "./dist/index.js",
  ...Object.fromEntries(subpaths.map(({ path, file }) => [`./${path}`, `./dist/${file}.js`])),
};
