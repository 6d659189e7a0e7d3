// Runs the named suites, or all that are not slow, and rewrites their tables in docs/performance.md.
import { parseArgs } from "node:util";
import { writeChart, writeTable, writeVersions } from "./page.js";
import type { Measurement } from "./suite.js";
import { suiteLoaders } from "./suites/index.js";
import { cells } from "./table.js";

// Node parses these certificates at every start, which would count as the product's time.
delete process.env.NODE_EXTRA_CA_CERTS;

const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { "dry-run": { type: "boolean" } },
});
const loaded = await Promise.all(suiteLoaders.map((load) => load()));
const suites = loaded.flatMap((module) => ("suite" in module ? [module.suite] : module.suites));
const unknown = names.find(
  (name) => name !== "all" && !suites.some((suite) => suite.name === name),
);
if (unknown !== undefined) {
  console.error(
    `There is no suite ${unknown}. Choose from: all, ${suites.map(({ name }) => name).join(", ")}.`,
  );
  process.exit(2);
}

for (const suite of suites) {
  if (names.length > 0 ? !names.includes(suite.name) && !names.includes("all") : suite.slow)
    continue;
  console.log(suite.title);
  const measurements: Measurement[] = [];
  for await (const measurement of suite.run()) {
    measurements.push(measurement);
    console.log(`  ${cells(suite, measurement).filter(Boolean).join(" | ")}`);
  }
  if (!values["dry-run"]) writeTable(suite, measurements);
}
if (!values["dry-run"]) {
  writeVersions();
  writeChart(suites);
}
