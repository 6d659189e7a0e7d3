import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The files below a folder of the repository, as paths from its root. */
export function filesIn(folder: string, ending: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file))
    .sort();
}

export const packageNames = readdirSync(join(root, "packages")).filter((name) =>
  existsSync(join(root, "packages", name, "package.json")),
);

/** Every page that is written by hand. */
export const pages = [
  "README.md",
  ...filesIn("docs", ".md").filter((page) => !page.startsWith("docs/api/")),
  ...packageNames.map((name) => `packages/${name}/README.md`),
].filter((page) => existsSync(join(root, page)));
