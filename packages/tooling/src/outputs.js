// When turbo restores a build from its cache it adds files and removes none. So each build lists
// what it wrote, the list is cached with it, and whatever else is found there is stale.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { filesUnder, pathFrom, readJson, writeJson } from "./workspace.js";

const foldersOf = (folder) => [join(folder, "dist"), join(folder, "src/generated")];
const listOf = (folder) => join(folder, "outputs.json");
const outputsOf = (folder) =>
  foldersOf(folder)
    .flatMap(filesUnder)
    .map((path) => pathFrom(folder, path));

export function clearOutputs(folder) {
  for (const path of foldersOf(folder)) rmSync(path, { recursive: true, force: true });
}

export function recordOutputs(folder) {
  writeJson(listOf(folder), outputsOf(folder));
}

export function removeStaleOutputs(folder) {
  const current = new Set(readJson(listOf(folder)));
  for (const path of outputsOf(folder)) {
    if (!current.has(path)) rmSync(join(folder, path), { force: true });
  }
}
