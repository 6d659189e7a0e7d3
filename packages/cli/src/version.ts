import { createRequire } from "node:module";

/** The version of this release. The path holds from the sources and from the bundle. */
export function version(): string {
  return (createRequire(import.meta.url)("../package.json") as { version: string }).version;
}
