import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { instantiate } from "./instantiate.js";
import type { ModularKernel } from "./modular-exports.js";

/** A call of a kernel function. */
export type Call = readonly [name: keyof ModularKernel, ...words: number[]];

/** What a thread needs to work in another's memory. It survives `postMessage`. */
export interface CrewContract {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: Int32Array;
}

// The words of the board. From TASKS on: where each task starts and ends, its result, and then
// the calls, each as its function's index, its number of arguments, and these.
const UNCLAIMED = 0;
const UNFINISHED = 1;
const MEMBERS = 2;
const FAILED = 3;
const TASKS = 4;
const TASK_WORDS = 3;
const BOARD_WORDS = 2 ** 18;

/** A member leaves after so long without work, so an interrupted owner has nothing to undo. */
const IDLE_MILLISECONDS = 2000;
/** Waking a thread takes longer than many tasks do, so both sides look this often before they sleep. */
const SPINS = 10_000;

function waitWhile(board: Int32Array, word: number, value: number, milliseconds: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(board, word) !== value) return true;
  return Atomics.wait(board, word, value, milliseconds) !== "timed-out";
}

function workOff(
  board: Int32Array,
  functions: readonly ((...words: number[]) => number)[],
  before?: () => void,
): void {
  for (let left; (left = Atomics.load(board, UNCLAIMED)) > 0;) {
    if (Atomics.compareExchange(board, UNCLAIMED, left, left - 1) !== left) continue;
    const task = TASKS + TASK_WORDS * (left - 1);
    before?.();
    for (let at = board[task]; at < board[task + 1]; at += 2 + board[at + 1]) {
      board[task + 2] = functions[board[at]](...board.subarray(at + 2, at + 2 + board[at + 1]));
    }
    if (Atomics.sub(board, UNFINISHED, 1) === 1) Atomics.notify(board, UNFINISHED);
  }
}

/** The body of a lent thread: it does tasks from the board, and returns when none has come for a while. */
export function serveCrew({ module, memory, board }: CrewContract): void {
  const functions = Object.values(instantiate<ModularKernel>(module, memory));
  try {
    // Growing by nothing shows this thread the pages that the owner has added.
    while (waitWhile(board, UNCLAIMED, 0, IDLE_MILLISECONDS))
      workOff(board, functions, () => memory.grow(0));
  } catch {
    Atomics.store(board, FAILED, 1);
  }
  Atomics.sub(board, MEMBERS, 1);
}

/** Shares tasks with threads on the same memory. The owner works too, and never waits for one to start. */
export class Crew {
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * BOARD_WORDS));
  private readonly names: string[];

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
    private readonly kernel: ModularKernel,
  ) {
    this.names = Object.keys(kernel);
  }

  /** Brings the crew up to `size` members besides the owner. */
  hire(size: number, lend: (contract: CrewContract) => void): void {
    const { module, memory, board } = this;
    while (Atomics.load(board, MEMBERS) < size) {
      Atomics.add(board, MEMBERS, 1);
      lend({ module, memory, board });
    }
  }

  /** Each task's last result, or `undefined` if the tasks do not fit on the board. */
  run(tasks: readonly (readonly Call[])[]): number[] | undefined {
    const { board } = this;
    let at = TASKS + TASK_WORDS * tasks.length;
    for (const [index, calls] of tasks.entries()) {
      board[TASKS + TASK_WORDS * index] = at;
      for (const [name, ...words] of calls) {
        if (at + 2 + words.length > BOARD_WORDS) return undefined;
        board.set([this.names.indexOf(name), words.length, ...words], at);
        at += 2 + words.length;
      }
      board[TASKS + TASK_WORDS * index + 1] = at;
    }
    Atomics.store(board, UNFINISHED, tasks.length);
    Atomics.store(board, UNCLAIMED, tasks.length);
    Atomics.notify(board, UNCLAIMED);
    workOff(board, Object.values(this.kernel));
    for (let left; (left = Atomics.load(board, UNFINISHED)) > 0;) {
      waitWhile(board, UNFINISHED, left, 50);
      invariant(Atomics.load(board, FAILED) === 0, "a kernel call on another thread succeeds");
      checkDeadline();
    }
    return tasks.map((_, index) => board[TASKS + TASK_WORDS * index + 2]);
  }
}
