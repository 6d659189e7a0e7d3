import { checkDeadline } from "@nullstelle/core/internal";
import { guarded, type Context } from "../run/execute.js";
import type { Sink } from "./stream-sink.js";

/** Large enough to make the cost of a write and a guard vanish, small enough to stay in cache. */
const CHUNK_LENGTH = 2 ** 20;

/** Writes text as it is made, never holding much more than a chunk, at the pace of the reader. */
export async function deliver(
  context: Context,
  pieces: () => Iterable<string>,
  sink: Sink,
): Promise<void> {
  let iterator: Iterator<string> | undefined;
  let done = false;
  function nextChunk(): string {
    iterator ??= pieces()[Symbol.iterator]();
    let chunk = "";
    while (!done && chunk.length < CHUNK_LENGTH) {
      checkDeadline();
      const step = iterator.next();
      if (step.done) done = true;
      else chunk += step.value;
    }
    return chunk;
  }
  try {
    while (!done) await context.watchdog.wait(sink.write(guarded(context, nextChunk)));
    await context.watchdog.wait(sink.finish());
  } catch (error) {
    sink.discard();
    throw error;
  }
}
