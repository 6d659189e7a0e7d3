/** Where text goes: standard output or standard error. */
export interface OutputStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string, done?: (error?: Error | null) => void): unknown;
  on(event: "error", listener: () => void): unknown;
}

/** What the command line needs of `process`. */
export interface Host {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean };
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
  readonly env: Readonly<Record<string, string | undefined>>;
  on(signal: "SIGINT", listener: () => void): unknown;
  off(signal: "SIGINT", listener: () => void): unknown;
}

const tamed = new WeakSet<OutputStream>();

/** Writes and waits until the stream has taken the text. A failure rejects, and crashes nothing. */
export function send(stream: OutputStream, text: string): Promise<void> {
  if (!tamed.has(stream)) stream.on("error", () => undefined);
  tamed.add(stream);
  return new Promise((resolve, reject) => {
    stream.write(text, (error) => (error ? reject(error) : resolve()));
  });
}

/** Writes to standard error, whose own failure there is nowhere to report. */
export async function tell(host: Host, text: string): Promise<void> {
  await send(host.stderr, text).catch(() => undefined);
}
