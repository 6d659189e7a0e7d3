// Writes the .d.ts files of all libraries into their dist folders. One compilation of the whole
// workspace takes a fraction of the time of one for each package. It checks no types.
import { rmSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { filesUnder, libraries, pathFrom, root, write } from "./workspace.js";

function compilerOptions() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  return { ...options, noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
}

/** An inferred type can name a source of another package, which no installation has. */
function requirePortable(path, text) {
  const found = /import\("\.[^"]*\/src\/[^"]*"\)/.exec(text);
  if (found) throw new Error(`${pathFrom(root, path)} needs ${found[0]}. Annotate that type.`);
}

export function writeDeclarations() {
  const sources = libraries.flatMap(({ folder }) => filesUnder(join(folder, "src")));
  const program = ts.createProgram(sources, compilerOptions());
  for (const path of libraries.flatMap(({ folder }) => filesUnder(join(folder, "dist")))) {
    if (path.endsWith(".d.ts")) rmSync(path);
  }
  const { diagnostics } = program.emit(undefined, (path, text) => {
    requirePortable(path, text);
    write(join(root, pathFrom(root, path).replace("/src/", "/dist/")), text);
  });
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
}

if (process.argv[1] === import.meta.filename) writeDeclarations();
