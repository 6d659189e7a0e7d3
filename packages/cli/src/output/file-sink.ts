import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileError } from "../failure.js";
import type { Sink } from "./stream-sink.js";

function flushToDisk(descriptor: number): Promise<void> {
  return new Promise((resolve, reject) => {
    fs.fsync(descriptor, (error) => (error ? reject(error) : resolve()));
  });
}

/**
 * Writes beside `file` and renames at the end, so that `file` is never seen half written. Fails
 * at once if it cannot be written, and not after hours of work.
 */
export function fileSink(file: string): Sink {
  async function attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      throw fileError(`write ${file}`, error);
    }
  }
  let existing: fs.Stats | undefined;
  let target = file;
  try {
    existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) fs.closeSync(fs.openSync(file, "w"));
    if (existing?.isFile()) target = fs.realpathSync(file);
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    if (!existing || existing.isFile()) fs.accessSync(dirname(target), fs.constants.W_OK);
  } catch (error) {
    throw fileError(`write ${file}`, error);
  }
  // A device or a pipe cannot be replaced, only written to.
  const direct = existing !== undefined && !existing.isFile();
  const unique = `${process.pid}-${Date.now().toString(36)}`;
  const draft = join(dirname(target), `.${basename(target).slice(0, 60)}.${unique}.part`);
  let descriptor: number | undefined;
  const open = (): number =>
    (descriptor ??= direct ? fs.openSync(target, "w") : fs.openSync(draft, "wx", existing?.mode));
  function close(): void {
    const closing = descriptor;
    descriptor = undefined;
    if (closing !== undefined) fs.closeSync(closing);
  }
  let discarded = false;

  return {
    write: (text) => attempt(() => fs.writeFileSync(open(), text)),
    finish: () =>
      attempt(async () => {
        if (!direct) await flushToDisk(open());
        close();
        if (!direct && !discarded) fs.renameSync(draft, target);
      }),
    discard() {
      discarded = true;
      close();
      if (!direct) fs.rmSync(draft, { force: true });
    },
  };
}
