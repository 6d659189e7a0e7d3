// Format version 1. The directory holds one folder, `nullstelle-checkpoint-v1-SYSTEM`, and that
// holds one file `KEY` for each finished job: SHA-256(KEY, payload), then the payload, which is the
// encoded result. SYSTEM and KEY are hashes in hexadecimal. Version and system are in the folder's
// name because a name, unlike a manifest, cannot be torn.
import { NullstelleError } from "@nullstelle/core";
import { decodeData, encodeData } from "@nullstelle/core/internal";
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const VERSION = 1;
const FOLDER = /^nullstelle-checkpoint-v(\d+)-/;
const CHECKSUM_BYTES = 32;
const UNFINISHED = ".part";

export function sha256(...parts: readonly (string | Uint8Array)[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

export function storageError(directory: string, cause: unknown): NullstelleError {
  const full = codeOf(cause) === "ENOSPC" || codeOf(cause) === "EDQUOT";
  const message = full
    ? `The disk that holds the checkpoint ${directory} is full. What is stored there is intact: free some space and run the same command again.`
    : `Cannot use the checkpoint ${directory}: ${(cause as Error).message}.`;
  return new NullstelleError("storage", message, { cause });
}

/** Finished results by key. */
export interface Store {
  /** Undefined if the result is missing or damaged. */
  read(key: string): { result: unknown } | undefined;
  write(key: string, result: unknown): void;
}

function refuseOthers(directory: string, ours: string, names: readonly string[]): void {
  for (const name of names) {
    const version = FOLDER.exec(name)?.[1];
    if (version === undefined || name === ours) continue;
    const reason =
      Number(version) === VERSION
        ? "belongs to another system"
        : `has format version ${version}, and this release reads version ${VERSION}`;
    const message = `The checkpoint ${directory} ${reason}. Choose another directory, or remove this one.`;
    throw new NullstelleError("mismatch", message);
  }
}

/** Opens or creates the store of `system`, and refuses a directory that holds any other. */
export function openStore(directory: string, system: string): Store {
  function attempt<R>(action: () => R): R {
    try {
      return action();
    } catch (error) {
      throw storageError(directory, error);
    }
  }
  const name = `nullstelle-checkpoint-v${VERSION}-${sha256(system).toString("hex", 0, 16)}`;
  const folder = join(directory, name);
  attempt(() => mkdirSync(directory, { recursive: true }));
  refuseOthers(
    directory,
    name,
    attempt(() => readdirSync(directory)),
  );
  attempt(() => {
    mkdirSync(folder, { recursive: true });
    for (const file of readdirSync(folder)) {
      if (file.endsWith(UNFINISHED)) rmSync(join(folder, file), { force: true });
    }
  });

  return {
    read(key) {
      let bytes: Buffer;
      try {
        bytes = readFileSync(join(folder, key));
      } catch (error) {
        if (codeOf(error) === "ENOENT") return undefined;
        throw storageError(directory, error);
      }
      const payload = bytes.subarray(CHECKSUM_BYTES);
      const intact = sha256(key, payload).equals(bytes.subarray(0, CHECKSUM_BYTES));
      return intact ? { result: decodeData(payload) } : undefined;
    },
    write(key, result) {
      // No fsync: a killed process loses nothing by it, and the checksum catches a power cut.
      const payload = encodeData(result);
      const unfinished = join(folder, `${randomUUID()}${UNFINISHED}`);
      try {
        writeFileSync(unfinished, Buffer.concat([sha256(key, payload), payload]));
        renameSync(unfinished, join(folder, key));
      } catch (error) {
        rmSync(unfinished, { force: true });
        // A second run of the same system tidied up as it started; this job is merely not kept.
        if (codeOf(error) === "ENOENT" && (error as NodeJS.ErrnoException).syscall === "rename")
          return;
        throw storageError(directory, error);
      }
    },
  };
}
