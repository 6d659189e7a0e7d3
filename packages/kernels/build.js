// Compiles each assembly/NAME.ts and embeds it as base64 in src/generated/NAME.ts, so that no
// host has to find or fetch a .wasm file. Give names to compile only those.
import asc from "assemblyscript/asc";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const here = import.meta.dirname;
const flags = ["-O3", "--noAssert", "--enable", "simd", "--runtime", "stub", "--importMemory"];

/** Only a memory with a maximum can be shared between threads. */
const extraFlags = { modular: ["--maximumMemory", "65536"] };

async function compile(name) {
  let binary;
  const { error, stderr } = await asc.main(
    [
      `assembly/${name}.ts`,
      "--baseDir",
      here,
      ...flags,
      ...(extraFlags[name] ?? []),
      "-o",
      "out.wasm",
    ],
    {
      writeFile: (_, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`assembly/${name}.ts does not compile:\n${stderr}`);
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync(
    join(here, "src/generated", `${name}.ts`),
    `export const binary: string = "${base64}";\n`,
  );
}

const entries = readdirSync(join(here, "assembly"))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => basename(file, ".ts"));
mkdirSync(join(here, "src/generated"), { recursive: true });
for (const name of process.argv.length > 2 ? process.argv.slice(2) : entries) await compile(name);
