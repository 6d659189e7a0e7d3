import { writeSync } from "node:fs";
import type { Host, OutputStream } from "./host.js";
import { startSentinel } from "./run/sentinel.js";

/** An empty pipe takes this much without blocking. */
const SHORT_BYTES = 4096;

/** Standard output, which skips loading Node's streams if all it gets is one short text. */
function standardOutput(): OutputStream {
  let first = process.platform !== "win32";
  let stream: NodeJS.WriteStream | undefined;
  return {
    write(text, done) {
      let rest: string | Buffer = text;
      if (first && text.length < SHORT_BYTES) {
        rest = Buffer.from(text);
        try {
          rest = rest.subarray(writeSync(1, rest));
        } catch {
          // The stream waits where that helps, and otherwise reports the same error.
        }
      }
      first = false;
      if (rest.length === 0) return done();
      stream ??= process.stdout.on("error", () => undefined);
      stream.write(rest, done);
    },
  };
}

/**
 * Standard error. A Ctrl-C can break Node off in the middle of loading its own modules, after which
 * the stream cannot be made; the message must get out all the same.
 */
function standardError(): Host["stderr"] {
  try {
    return process.stderr.on("error", () => undefined);
  } catch {
    return {
      write(text, done) {
        writeSync(2, text);
        done();
      },
    };
  }
}

/** This process as a host. Its streams are opened on first use. */
export function processHost(): Host {
  let stderr: Host["stderr"] | undefined;
  return {
    get stdin() {
      return process.stdin;
    },
    stdout: standardOutput(),
    get stderr() {
      return (stderr ??= standardError());
    },
    env: process.env,
    on: (signal, listener) => process.on(signal, listener),
    off: (signal, listener) => process.off(signal, listener),
    startSentinel,
    importCluster: () => import("@nullstelle/cluster"),
  };
}
