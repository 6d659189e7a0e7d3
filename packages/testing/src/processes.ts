import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

/** Polls until the condition holds. The test's own time-out ends a wait that is in vain. */
export async function until(condition: () => unknown): Promise<void> {
  for (let polls = 0; !(await condition()); polls++) {
    if (polls > 5000) throw new Error(`Waited in vain for ${condition.toString()}`);
    await sleep(20);
  }
}

/** Ends a child as `kill -9` does, and waits until it is gone. */
export async function kill(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill("SIGKILL");
  await once(child, "exit");
}
