import type { Address } from "./modular-exports.js";
import type { Workspace } from "./workspace.js";

const LARGEST_CHUNK = 2 ** 18;

/** Many small allocations that end together. */
export class Arena {
  private readonly chunks: Address[] = [];
  private next: Address = 0;
  private left = 0;
  private chunkSize = 2 ** 8;

  constructor(private readonly workspace: Workspace) {}

  /** Room for `count` words, with arbitrary contents, aligned to a word only. */
  allocate(count: number): Address {
    if (count > this.left) {
      this.chunkSize = Math.min(4 * this.chunkSize, LARGEST_CHUNK);
      const size = 8 * count > this.chunkSize ? count : this.chunkSize;
      const chunk = this.workspace.allocate(size);
      this.chunks.push(chunk);
      if (size === count) return chunk;
      this.next = chunk;
      this.left = size;
    }
    this.left -= count;
    this.next += 4 * count;
    return this.next - 4 * count;
  }

  /** Like {@link allocate}, filled from `source`. */
  duplicate(source: Address, count: number): Address {
    const address = this.allocate(count);
    this.workspace.copy(address, source, count);
    return address;
  }

  /** Frees everything; the arena can then be used again. */
  free(): void {
    for (const chunk of this.chunks) this.workspace.free(chunk);
    this.chunks.length = 0;
    this.left = 0;
  }
}
