import { fileError } from "../failure.js";
import { send, type OutputStream } from "../host.js";

/** Where an answer goes. */
export interface Sink {
  write(text: string): Promise<void>;
  /** Called once everything is written. */
  finish(): Promise<void>;
  /** Called in place of `finish`, or after it has failed. */
  discard(): void;
}

export function streamSink(stream: OutputStream): Sink {
  return {
    write: (text) =>
      send(stream, text).catch((error: unknown) => {
        throw fileError("write the output", error);
      }),
    finish: () => Promise.resolve(),
    discard: () => undefined,
  };
}
