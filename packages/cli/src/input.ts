import { NullstelleError, withRun } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import { constants, createReadStream, openSync, readFileSync, statSync } from "node:fs";
import { fileError } from "./failure.js";
import { guarded, type Context } from "./run/execute.js";

/** A system before it is read. */
export interface Source {
  /** For messages; undefined for equations given as options. */
  readonly name: string | undefined;
  readonly content: Uint8Array | readonly string[];
}

async function collect(context: Context, stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    withRun(context.run, () => enforceLimit("inputBytes", size, "The size of the input so far"));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readFile(context: Context, file: string): Promise<Uint8Array> {
  const status = statSync(file);
  if (status.isFile() || status.isDirectory()) {
    return guarded(context, () => {
      enforceLimit("inputBytes", status.size, `The size of ${file}`);
      return readFileSync(file);
    });
  }
  if (!status.isFIFO()) return collect(context, createReadStream(file));
  // A blocking read of a silent pipe would hold up the exit at a time-out.
  const { Socket } = await import("node:net");
  const fd = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  return collect(context, new Socket({ fd, writable: false }));
}

/** The input that the command names: a file, standard input or equations. */
export async function loadSource(context: Context, file: string | undefined): Promise<Source> {
  const { host, options, watchdog } = context;
  if (options.equation !== undefined) {
    if (file === undefined) return { name: undefined, content: options.equation };
    const message = `Give a file or equations, not both. If ${file} is part of an equation, put the whole equation in quotes.`;
    throw new NullstelleError("invalid-argument", message);
  }
  if (file === undefined) {
    const message = 'No input. Give a file, - for standard input, or equations: -e "x^2 = 2".';
    throw new NullstelleError("invalid-argument", message);
  }
  const name = file === "-" ? "standard input" : file;
  try {
    const reading = file === "-" ? collect(context, host.stdin) : readFile(context, file);
    return { name, content: await watchdog.wait(reading) };
  } catch (error) {
    const { code } = Object(error) as NodeJS.ErrnoException;
    const advice = code === "ENOENT" && /[=^*]/.test(file) ? " Put -e before an equation." : "";
    throw fileError(`read ${name}`, error, advice);
  }
}
