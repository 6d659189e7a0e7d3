import type { Progress } from "@nullstelle/core";
import { byId } from "./dom.js";

/** Work that ends sooner than this shows no progress, which would only flicker. */
const PATIENCE_MILLISECONDS = 200;

/** The bar that shows the worker's progress, with its Cancel button. */
export class Activity {
  private readonly bar = byId<HTMLProgressElement>("progress");
  private open = 0;
  private clock: ReturnType<typeof setInterval> | undefined;

  /** Shows the bar while any work that it was given is open. */
  async during<R>(
    phase: string,
    work: (report: (progress: Progress) => void) => Promise<R>,
  ): Promise<R> {
    const start = performance.now();
    this.report({ phase });
    this.open++;
    clearInterval(this.clock);
    this.clock = setInterval(() => {
      byId("activity").hidden = false;
      byId("elapsed").textContent = `${((performance.now() - start) / 1000).toFixed(1)} s`;
    }, PATIENCE_MILLISECONDS);
    try {
      return await work((progress) => this.report(progress));
    } finally {
      if (--this.open === 0) {
        clearInterval(this.clock);
        if (document.activeElement === byId("cancel")) byId("solve").focus({ preventScroll: true });
        byId("activity").hidden = true;
      }
    }
  }

  private report({ phase, done, total }: Progress): void {
    const count = done === undefined ? "" : `: ${done}${total === undefined ? "" : ` of ${total}`}`;
    byId("phase").textContent = `${phase.charAt(0).toUpperCase()}${phase.slice(1)}${count}`;
    if (done !== undefined && total) this.bar.value = done / total;
    else this.bar.removeAttribute("value");
  }
}
