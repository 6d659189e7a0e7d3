/** A binary heap whose top is the largest entry under `compare`. */
export class Heap<E> {
  private readonly entries: E[] = [];

  constructor(private readonly compare: (a: E, b: E) => number) {}

  get size(): number {
    return this.entries.length;
  }

  /** Requires an entry. */
  get top(): E {
    return this.entries[0];
  }

  push(entry: E): void {
    const { entries } = this;
    let hole = entries.length;
    while (hole > 0 && this.compare(entry, entries[(hole - 1) >> 1]) > 0) {
      entries[hole] = entries[(hole - 1) >> 1];
      hole = (hole - 1) >> 1;
    }
    entries[hole] = entry;
  }

  /** Requires an entry. */
  pop(): E {
    const { entries, top } = this;
    const last = entries[entries.length - 1];
    entries.pop();
    if (entries.length > 0) this.replaceTop(last);
    return top;
  }

  /** Drops the top and adds `entry`, which may be the top itself after a change. */
  replaceTop(entry: E): void {
    const { entries } = this;
    let hole = 0;
    for (let child = 1; child < entries.length; child = 2 * hole + 1) {
      if (child + 1 < entries.length && this.compare(entries[child + 1], entries[child]) > 0)
        child++;
      if (this.compare(entries[child], entry) <= 0) break;
      entries[hole] = entries[child];
      hole = child;
    }
    entries[hole] = entry;
  }
}
