// Checks that each package.json lists exactly what the package imports, and that the public ones
// are complete. --fix first sets the dependencies on siblings, and the root's version and exports.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import ts from "typescript";
import { rootExports, subpaths } from "./root-exports.js";
import { conclude, entryPoints, filesUnder, packages, publicPackages, root } from "./workspace.js";
import { rootManifest, SCOPE, writeJson } from "./workspace.js";

const { fix } = parseArgs({ options: { fix: { type: "boolean" } } }).values;
const read = (path) => readFileSync(path, "utf8");
const namesIn = (...lists) => lists.flatMap((list) => Object.keys(list ?? {}));
const isSibling = (name) => name.startsWith(SCOPE);
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const { version } = publicPackages[0].manifest;

function specifiersIn(folder) {
  const specifiers = filesUnder(join(folder, "src"))
    .flatMap((path) => ts.preProcessFile(read(path)).importedFiles)
    .map(({ fileName }) => fileName);
  return [...new Set(specifiers)].filter((name) => !name.startsWith(".") && !isBuiltin(name));
}

/** The text of a package's scripts, styles and tests, which may use libraries too. */
function supportText(folder) {
  const scripts = readdirSync(folder).map((name) => join(folder, name));
  return [...scripts, ...["styles", "test"].flatMap((name) => filesUnder(join(folder, name)))]
    .filter((path) => /\.(js|ts|css)$/.test(path))
    .map(read)
    .join("\n");
}

/** A published bundle contains what it imports, so its users need not install that. */
const listFor = (manifest) => (manifest.bin === undefined ? "dependencies" : "devDependencies");

function setSiblings({ folder, manifest }, imported) {
  const list = listFor(manifest);
  const entries = [
    ...Object.entries(manifest[list] ?? {}).filter(([name]) => !isSibling(name)),
    ...imported.filter(isSibling).map((name) => [name, "workspace:*"]),
  ].sort(([a], [b]) => (a < b ? -1 : 1));
  manifest[list] = entries.length > 0 ? Object.fromEntries(entries) : undefined;
  writeJson(join(folder, "package.json"), manifest);
}

function* dependencyFaults({ folder, manifest }, imported) {
  const tools = manifest.private ? rootManifest.devDependencies : {};
  const available = namesIn(manifest[listFor(manifest)], tools);
  for (const name of imported) {
    if (!available.includes(name)) yield `imports ${name}, which it does not list`;
  }
  const support = supportText(folder);
  for (const list of ["dependencies", "devDependencies"]) {
    const shipsToImporters = list === "dependencies" && manifest.exports !== undefined;
    for (const name of namesIn(manifest[list]).filter((name) => !imported.includes(name))) {
      if (isSibling(name) || shipsToImporters || !support.includes(name)) {
        yield `lists ${name}, which it does not import`;
      }
    }
  }
}

function* publicFaults({ name, folder, manifest }) {
  if (!existsSync(join(folder, "README.md"))) yield "has no README.md";
  if (manifest.version !== version) yield `is not at version ${version} like the others`;
  for (const key of ["description", "license", "engines", "files", "sideEffects"]) {
    if (manifest[key] === undefined) yield `has no "${key}"`;
  }
  const modules = entryPoints.filter((entry) => entry.name === name).map(({ module }) => module);
  for (const module of modules) {
    const source = join(folder, "src", `${module}.ts`);
    if (!existsSync(source) || /^(export \{\};)?$/.test(read(source).trim())) {
      yield `exports src/${module}.ts, which is missing or empty`;
    }
  }
  if (existsSync(join(folder, "src/internal.ts")) && !modules.includes("internal")) {
    yield "does not export its src/internal.ts";
  }
}

function* packageFaults(each) {
  const specifiers = specifiersIn(each.folder);
  const imported = [...new Set(specifiers.map(packageOf))];
  if (fix) setSiblings(each, imported);
  yield* dependencyFaults(each, imported);
  // The helpers of the tests are never built: jest gives them any source of a sibling.
  for (const specifier of each.name === "testing" ? [] : specifiers.filter(isSibling)) {
    if (!entryPoints.some((entry) => entry.specifier === specifier)) {
      yield `imports ${specifier}, which is not exported`;
    }
  }
  if (!each.manifest.private) yield* publicFaults(each);
}

/** The root's bundle leaves out the libraries of others, so the root depends on them. */
function* rootFaults() {
  const bundled = packages.filter(({ name }) => subpaths.some((entry) => entry.name === name));
  const dependencies = Object.fromEntries(
    bundled
      .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
      .filter(([name]) => !isSibling(name)),
  );
  const expected = { version, exports: rootExports, dependencies };
  if (fix) writeJson(join(root, "package.json"), Object.assign(rootManifest, expected));
  for (const [key, value] of Object.entries(expected)) {
    if (!isDeepStrictEqual(rootManifest[key], value)) {
      yield `The root's "${key}" should be ${JSON.stringify(value)}.`;
    }
  }
}

const faults = packages.flatMap((each) =>
  [...packageFaults(each)].map((fault) => `${each.name} ${fault}.`),
);
conclude([...faults, ...rootFaults()], `The ${packages.length} manifests match their sources.`);
