import { currentLender } from "@nullstelle/core/internal";
import { Crew, type Call } from "./crew.js";
import { binary } from "./generated/modular.js";
import { Heap } from "./heap.js";
import {
  decodeBinary,
  growMemory,
  instantiate,
  MOST_PAGES,
  withSharedMemory,
} from "./instantiate.js";
import type { Address, ModularKernel } from "./modular-exports.js";

const compiled: { plain?: WebAssembly.Module; shared?: WebAssembly.Module } = {};
let spare: Workspace | undefined;

/** WebAssembly memory never shrinks, so a larger one is left to the garbage collector. */
const LARGEST_SPARE_BYTES = 64 * 2 ** 20;
/** A computation in less memory is over before a thread has started. */
const SMALLEST_SHARED_BYTES = 4 * 2 ** 20;

/**
 * One WebAssembly memory with the modular kernel on it. A computation owns its workspace, so one
 * that is interrupted leaves nothing behind to repair.
 */
export class Workspace {
  readonly kernel: ModularKernel;
  /** The memory by words. Every allocation may replace this view. */
  words: Int32Array;
  private heap = new Heap();
  private readonly module: WebAssembly.Module;
  private readonly memory: WebAssembly.Memory;
  private crew: Crew | undefined;

  private constructor(private readonly shared: boolean) {
    this.module = shared
      ? (compiled.shared ??= new WebAssembly.Module(withSharedMemory(decodeBinary(binary))))
      : (compiled.plain ??= new WebAssembly.Module(decodeBinary(binary)));
    this.memory = new WebAssembly.Memory({ initial: 4, maximum: MOST_PAGES, shared });
    this.kernel = instantiate(this.module, this.memory);
    this.words = new Int32Array(this.memory.buffer);
  }

  /** An empty workspace. {@link release} it to spare the next computation the set-up. */
  static acquire(): Workspace {
    const shared = currentLender() !== undefined;
    const workspace = spare && (spare.shared || !shared) ? spare : new Workspace(shared);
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
    const worthIt = this.shared && this.heap.top > SMALLEST_SHARED_BYTES;
    return worthIt ? (currentLender()?.parallelism ?? 1) : 1;
  }

  /** Runs independent tasks, each a sequence of calls; returns each one's last result. */
  runAll(tasks: readonly (readonly Call[])[]): number[] {
    if (tasks.length > 1 && this.threads > 1) {
      this.crew ??= new Crew(this.module, this.memory, this.kernel);
      this.crew.hire(this.threads - 1, (contract) => currentLender()?.lend?.(contract));
      const results = this.crew.run(tasks);
      if (results !== undefined) return results;
    }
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
