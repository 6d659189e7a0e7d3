import { NullstelleError } from "@nullstelle/core";
import { invariant } from "@nullstelle/core/internal";

export const PAGE_BYTES = 65536;
/** A 32-bit memory has this many pages at most. */
export const MOST_PAGES = 65536;

/** The bytes of an embedded module. */
export function decodeBinary(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * The same module, importing a shared memory. In the binary format the import is its name, the
 * byte 2 for a memory, and a byte of flags, of which 1 says "has a maximum" and 2 "shared".
 */
export function withSharedMemory(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const entry = Array.from("memory\x02\x01", (character) => character.charCodeAt(0));
  const at = bytes.findIndex((_, start) => entry.every((byte, k) => bytes[start + k] === byte));
  invariant(at >= 0, "the module imports a memory with a maximum");
  return bytes.with(at + entry.length - 1, 3);
}

export function instantiate<Exports>(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
): Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}

/** Grows `memory` to hold `bytes`, or throws the error `out-of-memory`. */
export function growMemory(memory: WebAssembly.Memory, bytes: number): void {
  const pages = memory.buffer.byteLength / PAGE_BYTES;
  const needed = Math.ceil(bytes / PAGE_BYTES);
  if (needed <= pages) return;
  // Untouched pages cost nothing, while each growth does; so try a generous step first.
  for (const target of [Math.max(needed, Math.min(2 * pages, MOST_PAGES)), needed]) {
    try {
      memory.grow(target - pages);
      return;
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof TypeError)) throw error;
    }
  }
  throw new NullstelleError(
    "out-of-memory",
    `Out of WebAssembly memory: the computation needs ${Math.ceil(bytes / 2 ** 20)} MiB at once, ` +
      "and a WebAssembly memory ends at 4096 MiB, or sooner if the host has less to give.",
  );
}
