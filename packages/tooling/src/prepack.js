// Runs before a library is packed. A build leaves no declarations, so the first one writes them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { entryPoints } from "./workspace.js";

const allExist = (extension) =>
  entryPoints.every(({ folder, module }) => existsSync(join(folder, "dist", module + extension)));

if (!allExist(".js")) throw new Error("Build first: npm run setup");
if (!allExist(".d.ts")) (await import("./declarations.js")).writeDeclarations();
