/** One side of a comparison. */
export interface Timing {
  readonly seconds: number;
  /** Peak resident memory, where a whole process was measured. */
  readonly megabytes?: number;
}

/** One line of a table. */
export interface Measurement {
  readonly subject: string;
  readonly ours: Timing;
  /** Absent if the peer is not installed. */
  readonly peer?: Timing;
  /** The largest ratio of our time to the peer's that meets this line's own target, if it has one. */
  readonly target?: number;
  readonly remark?: string;
}

/** One table of the performance page. */
export interface Suite {
  /** What selects it on the command line. */
  readonly name: string;
  readonly title: string;
  /** What is timed on each side and how the results are compared, in a few sentences of Markdown. */
  readonly method: string;
  /** The heading of the peer's column; absent if nothing is compared. */
  readonly peer?: string;
  /** The target for the geometric mean of the ratios, if there is one. */
  readonly target?: number;
  /** Whether it takes so long that it runs only when named. */
  readonly slow?: boolean;
  /** Whether peak memory is compared instead of time. */
  readonly memoryOnly?: boolean;
  /** Measures, and throws if the two sides computed different things. */
  run(): Iterable<Measurement> | AsyncIterable<Measurement>;
}

/** Fails the benchmark unless both sides agree; arrays and objects are compared as JSON. */
export function requireSame(what: string, ours: unknown, peer: unknown): void {
  const [a, b] = [ours, peer].map((value) =>
    typeof value === "object" ? JSON.stringify(value) : String(value),
  );
  if (a !== b)
    throw new Error(`${what} differs: ours is ${a.slice(0, 200)}, the peer's ${b.slice(0, 200)}.`);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of `runs` calls in this process, after `warmUps` that are not counted. */
export function timeWarm<R>(
  compute: () => R,
  { runs = 3, warmUps = 1 } = {},
): Timing & { result: R } {
  for (let k = 0; k < warmUps; k++) compute();
  const timed = Array.from({ length: runs }, () => {
    const start = performance.now();
    const result = compute();
    return { seconds: (performance.now() - start) / 1000, result };
  });
  return { seconds: median(timed.map(({ seconds }) => seconds)), result: timed[0].result };
}
