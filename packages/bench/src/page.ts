import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { drawChart } from "./chart.js";
import { runGp, runSingular } from "./processes.js";
import type { Measurement, Suite } from "./suite.js";
import { formatTable, readRatios } from "./table.js";

const PAGE = new URL("../../../docs/performance.md", import.meta.url);
const CHART = new URL("../../../docs/performance.svg", import.meta.url);

// The page is written by people, except between <!-- NAME --> and the next <!-- end -->.
function section(name: string): RegExp {
  return new RegExp(`<!-- ${name} -->.*?<!-- end -->`, "s");
}

function replaceSection(name: string, contents: string): void {
  const page = readFileSync(PAGE, "utf8");
  const marked = `<!-- ${name} -->\n\n${contents}\n\n<!-- end -->`;
  writeFileSync(
    PAGE,
    section(name).test(page) ? page.replace(section(name), () => marked) : `${page}\n${marked}\n`,
  );
}

export function writeTable(suite: Suite, measurements: readonly Measurement[]): void {
  replaceSection(
    suite.name,
    `### ${suite.title}\n\n${suite.method}\n\n${formatTable(suite, measurements)}`,
  );
}

export function writeVersions(): void {
  const versions = {
    Node: process.versions.node,
    msolve: spawnSync("msolve", ["-V"], { encoding: "utf8" }).stdout?.trim(),
    Singular: runSingular('print(system("version"));')?.[0].replace(/^(\d)(\d)(\d)\d$/, "$1.$2.$3"),
    "PARI/GP": runGp('print(strjoin(version()[1..3], "."));')?.[0],
  };
  const programs = Object.entries(versions).flatMap(([name, version]) =>
    version ? [`${name} ${version}`] : [],
  );
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()} with ${Math.round(totalmem() / 2 ** 30)} GiB`;
  replaceSection("versions", `Measured on ${machine}, with ${programs.join(", ")}.`);
}

/** Draws the chart from the page's tables, so it also shows suites that were not run this time. */
export function writeChart(suites: readonly Suite[]): void {
  const page = readFileSync(PAGE, "utf8");
  const series = suites
    .filter(({ peer, target }) => peer === "msolve" && target !== undefined)
    .map(({ name, title, target }) => ({
      title,
      target,
      ratios: readRatios(section(name).exec(page)?.[0] ?? ""),
    }));
  writeFileSync(CHART, drawChart(series));
}
