// Installs the packages as users do, outside the checkout, and uses them. Give names to run only
// those checks. The tarballs are those of the current build; the git check installs HEAD.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { pack, tarballName, withDependencies } from "../pack.js";
import { subpaths } from "../root-exports.js";
import { publicEntryPoints, publicPackages, root, run, write } from "../workspace.js";
import { checkBrowserBundle } from "./browser.js";
import { checkCommand } from "./command.js";
import { createProject } from "./project.js";

const scratch = mkdtempSync(join(tmpdir(), "nullstelle-install-"));
const tarballOf = (each) => join(scratch, "tarballs", tarballName(each));

const installTarballs = (folder, names) =>
  createProject(join(scratch, folder), withDependencies(names).map(tarballOf));

async function lint(options) {
  const { messages, pkg } = await publint({ level: "warning", strict: true, ...options });
  const faults = messages.map((message) => `${pkg.name}: ${formatMessage(message, pkg)}`);
  assert.ok(faults.length === 0, faults.join("\n"));
}

/** Each specifier loads in Node and exports something. */
function importAll(project, specifiers) {
  const lines = specifiers.map(
    (name) => `if (Object.keys(await import("${name}")).length === 0) throw new Error("${name}");`,
  );
  write(join(project.folder, "import-all.js"), lines.join("\n"));
  project.execute(process.execPath, ["import-all.js"]);
}

const checks = {
  async publint() {
    for (const each of publicPackages) {
      await lint({ pack: { tarball: new Uint8Array(readFileSync(tarballOf(each))).buffer } });
      const files = run("tar", ["-tzf", tarballOf(each)], { stdio: "pipe" }).split("\n");
      for (const file of ["LICENSE", "README.md"]) {
        assert.ok(files.includes(`package/${file}`), `${each.name} lacks ${file}.`);
      }
    }
  },

  fields() {
    const project = installTarballs("fields", ["fields"]);
    assert.deepEqual(project.siblings(), ["core", "fields", "kernels"]);
    project.runConsumer("fields");
  },

  groebner() {
    const project = installTarballs("groebner", ["groebner"]);
    const needed = ["core", "fields", "groebner", "kernels", "linalg", "orderings", "polynomials"];
    assert.deepEqual(project.siblings(), needed);
    project.runConsumer("groebner");
  },

  cli() {
    const project = installTarballs("cli", ["cli"]);
    assert.deepEqual(project.siblings(), ["cli"]);
    checkCommand(project, "@nullstelle/cli");
  },

  browser: () => checkBrowserBundle(installTarballs("browser", ["solver"]), "@nullstelle/solver"),

  libraries() {
    const names = publicEntryPoints.map(({ name }) => name);
    const project = installTarballs("libraries", names);
    const specifiers = publicEntryPoints.map(({ specifier }) => specifier);
    importAll(project, specifiers);
    project.runConsumer("threads");
  },

  async git() {
    const project = createProject(join(scratch, "git"), [`git+${pathToFileURL(root)}`]);
    assert.deepEqual(project.siblings(), []);
    await lint({ pkgDir: join(project.folder, "node_modules/nullstelle"), pack: false });
    checkCommand(project, "nullstelle");
    const importable = subpaths.filter(({ module }) => module !== "web-worker");
    const specifiers = importable.map(({ path }) => `nullstelle/${path}`);
    importAll(project, specifiers);
    project.runConsumer("git");
    return `nullstelle/solver has ${await checkBrowserBundle(project, "nullstelle/solver")}`;
  },
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
  for (const name of chosen) {
    assert.ok(Object.hasOwn(checks, name), `Choose from ${Object.keys(checks).join(", ")}.`);
  }
  if (chosen.some((name) => name !== "git")) pack(publicPackages, join(scratch, "tarballs"));
  for (const name of chosen) {
    try {
      const note = await checks[name]();
      console.log(`ok ${name}${note === undefined ? "" : `: ${note}`}`);
    } catch (error) {
      console.error(`FAILED ${name}: ${error.message}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
