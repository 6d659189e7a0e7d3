// What the scripts know about the workspace: its packages, their files and their entry points.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

export const root = join(import.meta.dirname, "../../..");
export const SCOPE = "@nullstelle/";

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

export function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export const writeJson = (path, value) => write(path, `${JSON.stringify(value, undefined, 2)}\n`);

/** A relative path with forward slashes on every system. */
export const pathFrom = (folder, path) => relative(folder, path).replaceAll(sep, "/");

/** The files at any depth under a folder, as absolute paths; none if it does not exist. */
export function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

export const rootManifest = readJson(join(root, "package.json"));

/** Every package, as its name without the scope, its folder and its package.json. */
export const packages = readdirSync(join(root, "packages"))
  .map((name) => ({ name, folder: join(root, "packages", name) }))
  .filter(({ folder }) => existsSync(join(folder, "package.json")))
  .map((found) => ({ ...found, manifest: readJson(join(found.folder, "package.json")) }));

export const publicPackages = packages.filter(({ manifest }) => !manifest.private);
export const libraries = publicPackages.filter(({ manifest }) => manifest.exports !== undefined);

/** Everything that can be imported from a library. `module` is the file's name in src and dist. */
export const entryPoints = libraries.flatMap(({ name, folder, manifest }) =>
  Object.keys(manifest.exports).map((subpath) => {
    const module = subpath === "." ? "index" : subpath.slice(2);
    return { name, folder, module, specifier: manifest.name + subpath.slice(1) };
  }),
);

/** The entry points that users import: not those for siblings, nor those that workers run. */
export const publicEntryPoints = entryPoints.filter(
  ({ module }) => module !== "internal" && !module.endsWith("worker"),
);

/** Runs a program to its end, and throws if it fails. Returns its output if that was piped. */
export function run(program, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "inherit", "inherit"],
    ...options,
  });
  if (status === 0) return stdout;
  const output = error?.message ?? `${stdout ?? ""}${stderr ?? ""}`;
  throw new Error(`${program} ${args.join(" ")} failed.\n${output}`);
}

/**
 * Runs the pinned pnpm: the one that started this script, or else through npx. It is no development
 * dependency, since it could then not replace the node_modules that it runs from.
 */
export function pnpm(args, options) {
  const caller = process.env.npm_execpath ?? "";
  if (/pnpm\.c?js$/.test(caller)) return run(process.execPath, [caller, ...args], options);
  const shell = process.platform === "win32";
  return run("npx", ["--yes", rootManifest.packageManager, ...args], { shell, ...options });
}

/** Ends a check: prints its faults and sets the exit status, or says what has passed. */
export function conclude(faults, success) {
  if (faults.length === 0) return console.log(success);
  console.error(faults.join("\n"));
  process.exitCode = 1;
}
