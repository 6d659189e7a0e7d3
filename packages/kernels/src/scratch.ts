import { decodeBinary, growMemory, instantiate } from "./instantiate.js";

/** A kernel that keeps nothing between uses, on a memory of its own that it fills anew each time. */
export class ScratchKernel<Exports> {
  readonly exports: Exports;
  /** Views of the memory, which {@link reserve} may replace. */
  words = new Int32Array(0);
  doubles = new Float64Array(0);
  private readonly memory = new WebAssembly.Memory({ initial: 1 });

  constructor(binary: string) {
    this.exports = instantiate(new WebAssembly.Module(decodeBinary(binary)), this.memory);
  }

  reserve(bytes: number): this {
    if (bytes > this.doubles.byteLength) {
      growMemory(this.memory, bytes);
      this.words = new Int32Array(this.memory.buffer);
      this.doubles = new Float64Array(this.memory.buffer);
    }
    return this;
  }
}
