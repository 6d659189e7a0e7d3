import type { Progress } from "@nullstelle/core";
import { tell, type Host } from "../host.js";

const QUIET_MILLISECONDS = 500;
const MILLISECONDS_BETWEEN_UPDATES = 100;
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error that a long run keeps rewriting, if that is a terminal. */
export class ProgressLine {
  private nextUpdate: number;
  private visible = false;

  constructor(
    private readonly host: Host,
    private readonly start = Date.now(),
  ) {
    this.nextUpdate = start + QUIET_MILLISECONDS;
  }

  readonly update = ({ phase, done, total }: Progress): void => {
    const now = Date.now();
    if (now < this.nextUpdate) return;
    const { stderr, env } = this.host;
    if (stderr.isTTY !== true || env.TERM === "dumb") {
      this.nextUpdate = Infinity;
      return;
    }
    this.nextUpdate = now + MILLISECONDS_BETWEEN_UPDATES;
    const count = done === undefined ? "" : `: ${done}${total === undefined ? "" : ` of ${total}`}`;
    const line = `${((now - this.start) / 1000).toFixed(1)} s  ${phase}${count}`;
    this.visible = true;
    void tell(this.host, ERASE_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };

  /** Erases the line, so that other text can follow. */
  clear(): void {
    if (this.visible) void tell(this.host, ERASE_LINE);
    this.visible = false;
  }

  /** Erases the line for good. */
  end(): void {
    this.clear();
    this.nextUpdate = Infinity;
  }
}
