import type { Address } from "./modular-exports.js";

/** A cache line. */
const ALIGNMENT = 64;

/** Hands out ranges of addresses: first fit, with freed neighbours merged. */
export class Heap {
  /** The end of the last range in use. Address 0 is never given out. */
  top: Address = ALIGNMENT;
  private readonly sizes = new Map<Address, number>();
  private readonly gaps: { start: Address; size: number }[] = [];

  allocate(bytes: number): Address {
    const size = Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;
    const index = this.gaps.findIndex((gap) => gap.size >= size);
    let start = this.top;
    if (index < 0) {
      this.top += size;
    } else {
      const gap = this.gaps[index];
      start = gap.start;
      gap.start += size;
      gap.size -= size;
      if (gap.size === 0) this.gaps.splice(index, 1);
    }
    this.sizes.set(start, size);
    return start;
  }

  sizeOf(address: Address): number {
    return this.sizes.get(address) ?? 0;
  }

  free(address: Address): void {
    const { gaps } = this;
    const gap = { start: address, size: this.sizeOf(address) };
    if (!this.sizes.delete(address)) return;
    let index = gaps.findLastIndex(({ start }) => start < address) + 1;
    if (index < gaps.length && gaps[index].start === address + gap.size) {
      gap.size += gaps.splice(index, 1)[0].size;
    }
    if (index > 0 && gaps[index - 1].start + gaps[index - 1].size === address) {
      const [before] = gaps.splice(--index, 1);
      gap.start = before.start;
      gap.size += before.size;
    }
    if (gap.start + gap.size === this.top) this.top = gap.start;
    else gaps.splice(index, 0, gap);
  }
}
