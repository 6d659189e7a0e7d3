// The entry point of the executable. It loads the bundle of index.ts with the bytecode that the
// build has saved, since compiling would take longer than solving a small system.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import type * as program from "./index.js";
import { processHost } from "./process-host.js";

/** The bundle's name without its extension, from the build. It changes with the content. */
declare const PROGRAM: string;

const filename = `${__dirname}/${PROGRAM}.cjs`;
// Another version of Node rejects the bytecode, and compiles the source.
const cachedData = readFileSync(`${__dirname}/${PROGRAM}.bytecode`);
const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
const load = script.runInThisContext() as (require: unknown, filename: string) => typeof program;

// The exit is explicit, so that no open input or busy thread can delay it.
void load(require, filename)
  .runCommandLine(process.argv.slice(2), processHost())
  .then((status) => process.exit(status));
