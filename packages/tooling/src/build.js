// Builds the JavaScript of every package that has changed.
import { removeStaleOutputs } from "./outputs.js";
import { packages, pnpm } from "./workspace.js";

const flags = ["--output-logs=errors-only", "--concurrency=100%"];
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };

// turbo needs pnpm on its path.
pnpm(["exec", "turbo", "run", "build", ...flags], { env });
for (const { folder, manifest } of packages) {
  if (manifest.scripts?.build !== undefined) removeStaleOutputs(folder);
}
