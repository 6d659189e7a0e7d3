// Writes the page to dist: static files that any web server can serve, under any path.
import { build } from "esbuild";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const here = import.meta.dirname;

/** KaTeX names each font in three formats, and every browser that runs the page reads WOFF2. */
const woff2Only = {
  name: "woff2-only",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /, url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g,
        "",
      ),
      loader: "css",
    }));
  },
};

const LICENCES = {
  nullstelle: "../../LICENSE",
  KaTeX: "node_modules/katex/LICENSE",
  Inter: "node_modules/@fontsource-variable/inter/LICENSE",
  "decimal.js": "../solver/node_modules/decimal.js/LICENCE.md",
};

export async function buildPage(plugins = []) {
  const outdir = join(here, "dist");
  rmSync(outdir, { recursive: true, force: true });
  await build({
    absWorkingDir: here,
    entryPoints: {
      page: "src/page/main.ts",
      worker: "src/worker/main.ts",
      style: "styles/main.css",
    },
    outdir,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2023",
    loader: { ".woff2": "file" },
    assetNames: "fonts/[name]",
    plugins: [woff2Only, ...plugins],
    logLevel: "warning",
  });
  cpSync(join(here, "public"), outdir, { recursive: true });
  const licences = Object.entries(LICENCES).map(
    ([name, path]) => `${name}\n\n${readFileSync(join(here, path), "utf8")}`,
  );
  writeFileSync(join(outdir, "LICENSES.txt"), licences.join("\n\n"));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildPage();
