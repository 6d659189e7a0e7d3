// A user's project in a temporary folder, which sees nothing of the checkout.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, writeJson } from "../workspace.js";

/** Without what `npm run` adds, which would lead npm and the shell back to the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_PATH|npm_(package|lifecycle)_.*|npm_config_local_prefix)$/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.startsWith(join(root, "node_modules")))
    .join(":"),
};

export function createProject(folder, sources) {
  const execute = (program, args) => run(program, args, { cwd: folder, env, stdio: "pipe" });
  writeJson(join(folder, "package.json"), { private: true, type: "module" });
  execute("npm", ["install", "--no-audit", "--no-fund", ...sources]);
  return {
    folder,
    execute,

    siblings() {
      const scope = join(folder, "node_modules/@nullstelle");
      return existsSync(scope) ? readdirSync(scope).sort() : [];
    },

    /**
     * Compiles a program of packages/tooling/consumers, checking the libraries' declarations too,
     * and runs it. It must print what its `// => text` comments say.
     */
    runConsumer(name) {
      const source = join(import.meta.dirname, "../../consumers", `${name}.ts`);
      copyFileSync(source, join(folder, `${name}.ts`));
      const tsc = join(root, "node_modules/typescript/bin/tsc");
      const flags = "--strict --module nodenext --target es2023 --skipDefaultLibCheck".split(" ");
      execute(process.execPath, [tsc, ...flags, `${name}.ts`]);
      const expected = [...readFileSync(source, "utf8").matchAll(/\/\/ => (.*\n)/g)];
      const printed = execute(process.execPath, [`${name}.js`]);
      assert.equal(printed, expected.map(([, line]) => line).join(""));
    },
  };
}
