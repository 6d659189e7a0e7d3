// Packs the named packages, or all public ones, with the siblings they need, into tarballs/.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pnpm, publicPackages, root, run, SCOPE } from "./workspace.js";

function packageNamed(name) {
  const found = publicPackages.find((each) => [each.name, each.manifest.name].includes(name));
  if (found !== undefined) return found;
  const names = publicPackages.map((each) => each.name).join(", ");
  throw new Error(`There is no public package "${name}". Choose from ${names}.`);
}

/** The named packages, and the siblings that they need at run time. */
export function withDependencies(names) {
  const needed = new Set(names.map(packageNamed));
  for (const { manifest } of needed) {
    for (const name of Object.keys(manifest.dependencies ?? {})) {
      if (name.startsWith(SCOPE)) needed.add(packageNamed(name));
    }
  }
  return [...needed];
}

export const tarballName = ({ name, manifest }) => `nullstelle-${name}-${manifest.version}.tgz`;

/** Only pnpm replaces `workspace:` ranges, and adds the licence at the root to each tarball. */
export function pack(chosen, destination) {
  run(process.execPath, [join(import.meta.dirname, "prepack.js")]);
  const filters = chosen.map(({ manifest }) => `--filter=${manifest.name}`);
  pnpm([...filters, "pack", "--pack-destination", destination], { stdio: "pipe" });
}

if (process.argv[1] === import.meta.filename) {
  const names = process.argv.slice(2);
  const chosen = names.length > 0 ? withDependencies(names) : publicPackages;
  rmSync(join(root, "tarballs"), { recursive: true, force: true });
  pack(chosen, join(root, "tarballs"));
  for (const each of chosen) console.log(`tarballs/${tarballName(each)}`);
}
