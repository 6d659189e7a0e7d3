/** Where text goes: standard output or standard error. It reports a failure to `done` alone. */
export interface OutputStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string, done: (error?: Error | null) => void): void;
}

/** What the command line needs of its surroundings. */
export interface Host {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
  readonly env: Readonly<Record<string, string | undefined>>;
  on(signal: "SIGINT", listener: () => void): unknown;
  off(signal: "SIGINT", listener: () => void): unknown;
  /** Only for a host that is a whole process: see run/sentinel.ts. */
  startSentinel?(listener: () => void): () => boolean;
  /** The bundle cannot do this itself: a script made from saved bytecode has no `import`. */
  importCluster(): Promise<typeof import("@nullstelle/cluster")>;
}

/** Writes, and waits until the stream has taken the text. */
export function send(stream: OutputStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error) => (error ? reject(error) : resolve()));
  });
}

/** Writes to standard error, whose own failure there is nowhere to report. */
export async function tell(host: Host, text: string): Promise<void> {
  await send(host.stderr, text).catch(() => undefined);
}
