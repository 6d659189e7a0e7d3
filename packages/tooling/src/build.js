// Builds the JavaScript of every package that has changed. Arguments go to turbo.
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { removeStaleOutputs } from "./outputs.js";
import { packages, root, run } from "./workspace.js";

const turbo = createRequire(import.meta.url).resolve("turbo/bin/turbo");
const env = {
  ...process.env,
  TURBO_TELEMETRY_DISABLED: "1",
  // turbo runs the packages' scripts with pnpm, which is a development dependency.
  PATH: join(root, "node_modules/.bin") + delimiter + process.env.PATH,
};
const flags = ["--output-logs=errors-only", "--concurrency=100%", ...process.argv.slice(2)];

run(process.execPath, [turbo, "run", "build", ...flags], { env });
for (const { folder, manifest } of packages) {
  if (manifest.scripts?.build !== undefined) removeStaleOutputs(folder);
}
