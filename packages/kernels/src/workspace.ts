import { binary } from "./generated/modular.js";
import { Heap } from "./heap.js";
import { decodeBinary, growMemory, instantiate } from "./instantiate.js";
import type { Address, ModularKernel } from "./modular-exports.js";

/** A call of a kernel function. */
export type Call = readonly [name: keyof ModularKernel, ...words: number[]];

let compiled: WebAssembly.Module | undefined;
let spare: Workspace | undefined;

/** WebAssembly memory never shrinks, so a larger one is left to the garbage collector. */
const LARGEST_SPARE_BYTES = 64 * 2 ** 20;

/**
 * One WebAssembly memory with the modular kernel on it. A computation owns its workspace, so one
 * that is interrupted leaves nothing behind to repair.
 */
export class Workspace {
  readonly kernel: ModularKernel;
  /** The memory by words. Every allocation may replace this view. */
  words: Int32Array;
  private heap = new Heap();
  private readonly memory = new WebAssembly.Memory({ initial: 4 });

  private constructor() {
    compiled ??= new WebAssembly.Module(decodeBinary(binary));
    this.kernel = instantiate(compiled, this.memory);
    this.words = new Int32Array(this.memory.buffer);
  }

  /** An empty workspace. {@link release} it to spare the next computation the set-up. */
  static acquire(): Workspace {
    const workspace = spare ?? new Workspace();
    spare = undefined;
    return workspace;
  }

  release(): void {
    this.heap = new Heap();
    if (this.words.byteLength <= LARGEST_SPARE_BYTES) Workspace.keep(this);
  }

  private static keep(workspace: Workspace): void {
    spare = workspace;
  }

  /** How many tasks {@link runAll} can work on at once. */
  get threads(): number {
    return 1;
  }

  /** Runs independent tasks, each a sequence of calls; returns each one's last result. */
  runAll(tasks: readonly (readonly Call[])[]): number[] {
    return tasks.map((calls) => {
      let result = 0;
      for (const [name, ...words] of calls) result = this.kernel[name](...words);
      return result;
    });
  }

  /** Room for `count` words, with arbitrary contents. */
  allocate(count: number): Address {
    const address = this.heap.allocate(4 * count);
    if (this.heap.top > this.words.byteLength) {
      growMemory(this.memory, this.heap.top);
      this.words = new Int32Array(this.memory.buffer);
    }
    return address;
  }

  allocateZeros(count: number): Address {
    const address = this.allocate(count);
    this.clear(address, count);
    return address;
  }

  allocateCopy(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length);
    this.words.set(values, address >>> 2);
    return address;
  }

  /** `address`, or a larger range that replaces it, with room for `count` words and its first `kept`. */
  reserve(address: Address, kept: number, count: number): Address {
    const capacity = this.heap.sizeOf(address) / 4;
    if (count <= capacity) return address;
    const larger = this.allocate(Math.max(count, Math.ceil(1.5 * capacity)));
    this.copy(larger, address, kept);
    this.free(address);
    return larger;
  }

  free(...addresses: Address[]): void {
    for (const address of addresses) this.heap.free(address);
  }

  /** A view of `count` words, valid until the next allocation. */
  view(address: Address, count: number): Int32Array {
    return this.words.subarray(address >>> 2, (address >>> 2) + count);
  }

  clear(address: Address, count: number): void {
    this.words.fill(0, address >>> 2, (address >>> 2) + count);
  }

  copy(target: Address, source: Address, count: number): void {
    this.words.copyWithin(target >>> 2, source >>> 2, (source >>> 2) + count);
  }

  /** Writes residues in [0, p) as the balanced ones that the kernel works on. */
  writeResidues(prime: number, address: Address, residues: ArrayLike<number>): void {
    this.words.set(residues, address >>> 2);
    this.kernel.balanceRow(prime, address, residues.length);
  }

  /** A copy of balanced residues, in [0, p). */
  readResidues(prime: number, address: Address, count: number): Int32Array {
    const residues = this.view(address, count).slice();
    for (let i = 0; i < count; i++) residues[i] += (residues[i] >> 31) & prime;
    return residues;
  }
}

/** Lends `compute` a workspace. */
export function withWorkspace<R>(compute: (workspace: Workspace) => R): R {
  const workspace = Workspace.acquire();
  const result = compute(workspace);
  workspace.release();
  return result;
}
