import { NullstelleError } from "@nullstelle/core";

const MILLISECONDS_BEFORE_FIRST_LOOK = 100;
const MILLISECONDS_BETWEEN_LOOKS = 10;
/** The part of V8's stated limit that is reserved for young objects, at most. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;
// V8 collects garbage before the heap grows halfway from its live size to the limit, so a heap
// this full is at least 60% live. V8 itself gives up at 80% live, if collecting gains little.
const FULLEST = 0.8;

/**
 * Returns a cheap check for a heap that is nearly full. A full heap ends the process with no
 * chance to report it, so a run has to stop just before.
 */
export function heapWatch(): () => NullstelleError | undefined {
  let nextLook = Date.now() + MILLISECONDS_BEFORE_FIRST_LOOK;
  return () => {
    const now = Date.now();
    if (now < nextLook) return undefined;
    nextLook = now + MILLISECONDS_BETWEEN_LOOKS;
    // Loaded late, since a short run should not pay for it.
    const v8 = process.getBuiltinModule("node:v8");
    const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
    const room = Math.max(limit - YOUNG_GENERATION_BYTES, limit / 4);
    if (used < FULLEST * room) return undefined;
    const megabytes = Math.round(room / 2 ** 20);
    return new NullstelleError(
      "out-of-memory",
      `Ran out of memory: Node's heap of ${megabytes} MB is full. If the machine has more, ` +
        `set NODE_OPTIONS=--max-old-space-size=${2 * megabytes}.`,
    );
  };
}
