// Writes the root's dist, which is what an installation from git gets: the command, and the
// libraries as one bundle. Its entry points share their chunks, and so their state and classes.
import { build } from "esbuild";
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { commandFiles } from "../../cli/build.js";
import { writeDeclarations } from "./declarations.js";
import { MAIN_ENTRY, subpaths } from "./root-exports.js";
import { filesUnder, libraries, pathFrom, root, rootManifest, write } from "./workspace.js";

const dist = join(root, "dist");
const reexport = (files) => files.map((file) => `export * from "./${file}.js";\n`).join("");

/** The chunks lie beside the workers' files, which they find by relative paths. */
function bundleLibraries() {
  return build({
    absWorkingDir: root,
    entryPoints: subpaths.map(({ folder, module, file }) => ({
      in: join(folder, "src", `${module}.ts`),
      out: file,
    })),
    outdir: dist,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    target: "es2023",
    external: ["node:*", ...Object.keys(rootManifest.dependencies)],
    logLevel: "warning",
  });
}

/** Copies a library's declarations to dist/types, where its siblings are reached by relative paths. */
function copyDeclarations({ name, folder }) {
  const built = join(folder, "dist");
  for (const source of filesUnder(built).filter((path) => path.endsWith(".d.ts"))) {
    const target = join(dist, "types", name, pathFrom(built, source));
    const types = pathFrom(dirname(target), join(dist, "types"));
    const text = readFileSync(source, "utf8").replace(
      /"@nullstelle\/([\w-]+)(?:\/([\w-]+))?"/g,
      (_, sibling, module = "index") => `"${types}/${sibling}/${module}.js"`,
    );
    write(target, text);
  }
}

rmSync(dist, { recursive: true, force: true });
await bundleLibraries();
for (const [name, content] of await commandFiles()) write(join(dist, name), content);

writeDeclarations();
libraries
  .filter(({ name }) => subpaths.some((subpath) => subpath.name === name))
  .forEach(copyDeclarations);
for (const { name, module, file } of subpaths) {
  write(join(dist, `${file}.d.ts`), reexport([`types/${name}/${module}`]));
}
for (const file of ["index.js", "index.d.ts"]) write(join(dist, file), reexport(MAIN_ENTRY));
