import { build } from "esbuild";
import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";

const LIMIT_BYTES = 150_000;

/**
 * Bundles all that `specifier` exports for a browser, where an import from Node is an error, and
 * solves with the bundle in a context that has none of Node's own globals. Returns its size.
 */
export async function checkBrowserBundle(project, specifier) {
  const { outputFiles } = await build({
    stdin: { contents: `export * from "${specifier}";`, resolveDir: project.folder },
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "solver",
    write: false,
    logLevel: "silent",
  });
  const [{ text }] = outputFiles;
  const bytes = gzipSync(text).length;
  assert.ok(bytes < LIMIT_BYTES, `The bundle has ${bytes} bytes gzipped, over ${LIMIT_BYTES}.`);

  const equations = ["x^3 + y*z = 2", "y^3 + x*z = 3", "z^3 + x*y = 5"];
  const program = `${text}; solver.solve(${JSON.stringify(equations)}).solutions.length`;
  assert.equal(runInNewContext(program, { atob, performance, TextDecoder, TextEncoder }), 27);
  return `${(bytes / 1000).toFixed(1)} kB gzipped`;
}
