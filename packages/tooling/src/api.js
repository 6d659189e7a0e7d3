// Compares each public entry point with its report in packages/NAME/api. --update rewrites them.
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { writeDeclarations } from "./declarations.js";
import { conclude, filesUnder, packages, pathFrom, publicEntryPoints } from "./workspace.js";
import { root, write } from "./workspace.js";

const { update } = parseArgs({ options: { update: { type: "boolean" } } }).values;
const scratch = mkdtempSync(join(tmpdir(), "nullstelle-api-"));
const faults = [];

const declarationOf = ({ folder, module }) => join(folder, "dist", `${module}.d.ts`);
const reportName = ({ name, module }) => `${module === "index" ? name : module}.api.md`;
const reportPath = (entry) => join(entry.folder, "api", reportName(entry));

function configurationOf(entry) {
  const compilerOptions = {
    target: "es2023",
    module: "nodenext",
    strict: true,
    skipLibCheck: true,
  };
  const ignored = { default: { logLevel: "none" } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(entry.folder, "package.json"),
    configObject: {
      projectFolder: entry.folder,
      mainEntryPointFilePath: declarationOf(entry),
      compiler: { overrideTsconfig: { compilerOptions, files: [declarationOf(entry)] } },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        reportFileName: reportName(entry),
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: "error" } },
        extractorMessageReporting: { ...ignored, "ae-forgotten-export": { logLevel: "error" } },
        tsdocMessageReporting: ignored,
      },
    },
  });
}

function extractReport(entry, compilerState) {
  Extractor.invoke(configurationOf(entry), {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel === "error") faults.push(message.formatMessageWithLocation(root));
    },
  });
  return readFileSync(join(scratch, reportName(entry)), "utf8");
}

function settle(path, report) {
  const current = existsSync(path) ? readFileSync(path, "utf8") : undefined;
  if (current?.replaceAll("\r\n", "\n") === report) return;
  if (!update) faults.push(`${pathFrom(root, path)} is out of date. If meant, run: npm run api`);
  else if (report === undefined) rmSync(path);
  else write(path, report);
}

try {
  writeDeclarations();
  const compilerState = CompilerState.create(configurationOf(publicEntryPoints[0]), {
    additionalEntryPoints: publicEntryPoints.map(declarationOf),
  });
  for (const entry of publicEntryPoints) {
    const report = extractReport(entry, compilerState);
    for (const [line] of report.matchAll(/^import .*\/internal';$/gm)) {
      faults.push(`A public signature of ${entry.specifier} needs an internal type: ${line}`);
    }
    settle(reportPath(entry), report);
  }
  const expected = publicEntryPoints.map(reportPath);
  for (const path of packages.flatMap(({ folder }) => filesUnder(join(folder, "api")))) {
    if (!expected.includes(path)) settle(path, undefined);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
conclude(faults, `The ${publicEntryPoints.length} API reports are up to date.`);
