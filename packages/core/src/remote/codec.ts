// The binary form of plain data. Checkpoints on disk hold it and hash it, so the bytes of a value
// are fixed for good: add tags at the end only.
import { NullstelleError } from "../errors.js";

const UNDEFINED = 0;
const NULL = 1;
const FALSE = 2;
const TRUE = 3;
const INT32 = 4;
const DOUBLE = 5;
const STRING = 6;
const NATURAL = 7;
const NEGATIVE = 8;
const ARRAY = 9;
const OBJECT = 10;
const TYPED_ARRAY = 11;

// Their elements are stored in the machine's byte order, which WebAssembly hosts keep little-endian.
const typedArrays = [
  Int32Array,
  Uint32Array,
  Float64Array,
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
] as const;

const DEEPEST = 200;

class Writer {
  bytes = new Uint8Array(256);
  length = 0;
  private view = new DataView(this.bytes.buffer);
  private readonly encoder = new TextEncoder();

  private reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.length + size, 2 * this.bytes.length));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  private tag(tag: number): void {
    this.reserve(9);
    this.bytes[this.length++] = tag;
  }

  private tagged(tag: number, word: number): void {
    this.tag(tag);
    this.view.setInt32(this.length, word, true);
    this.length += 4;
  }

  private text(tag: number, text: string): void {
    this.reserve(9 + (tag === STRING ? 3 : 1) * text.length);
    const { written } = this.encoder.encodeInto(text, this.bytes.subarray(this.length + 5));
    this.tagged(tag, written);
    this.length += written;
  }

  private number(value: number): void {
    if (Object.is(value, value | 0)) return this.tagged(INT32, value);
    this.tag(DOUBLE);
    this.view.setFloat64(this.length, value, true);
    this.length += 8;
  }

  private typedArray(array: ArrayBufferView): void {
    // By name, since the array may come from another realm.
    const name = Object.prototype.toString.call(array).slice(8, -1);
    const index = typedArrays.findIndex((type) => type.name === name);
    if (index < 0) throw notPlain(`a ${name}`);
    this.tagged(TYPED_ARRAY + index, array.byteLength);
    this.reserve(array.byteLength);
    this.bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), this.length);
    this.length += array.byteLength;
  }

  private object(value: object, depth: number): void {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
      throw notPlain(`a ${value.constructor.name}`);
    }
    const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    this.tagged(OBJECT, entries.length);
    for (const [key, entry] of entries) {
      this.text(STRING, key);
      this.value(entry, depth + 1);
    }
  }

  value(value: unknown, depth: number): void {
    if (typeof value === "number") return this.number(value);
    if (typeof value === "bigint") {
      return this.text(value < 0n ? NEGATIVE : NATURAL, (value < 0n ? -value : value).toString(16));
    }
    if (typeof value === "string") return this.text(STRING, value);
    if (typeof value === "boolean") return this.tag(value ? TRUE : FALSE);
    if (value === undefined || value === null) return this.tag(value === null ? NULL : UNDEFINED);
    if (typeof value !== "object") throw notPlain(`a ${typeof value}`);
    if (depth > DEEPEST) throw notPlain("a cycle or very deep nesting");
    if (ArrayBuffer.isView(value)) return this.typedArray(value);
    if (!Array.isArray(value)) return this.object(value, depth);
    this.tagged(ARRAY, value.length);
    for (const entry of value) this.value(entry, depth + 1);
  }
}

function notPlain(what: string): NullstelleError {
  return new NullstelleError("invalid-argument", `Jobs hold plain data only, not ${what}.`);
}

function malformed(): NullstelleError {
  return new NullstelleError("invalid-argument", "The data of a job is malformed.");
}

class Reader {
  position = 0;
  private readonly view: DataView;
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** Moves past `size` bytes and returns where they start. */
  private take(size: number): number {
    if (size > this.bytes.length - this.position) throw malformed();
    return (this.position += size) - size;
  }

  /** A count of things that take a byte or more each, so that no allocation outgrows the input. */
  private count(): number {
    const count = this.view.getUint32(this.take(4), true);
    if (count > this.bytes.length - this.position) throw malformed();
    return count;
  }

  private block(): Uint8Array {
    return this.bytes.subarray(this.take(this.count()), this.position);
  }

  private natural(): bigint {
    const digits = this.decoder.decode(this.block());
    if (digits === "" || /[^0-9a-f]/.test(digits)) throw malformed();
    return BigInt(`0x${digits}`);
  }

  private object(depth: number): object {
    const entries: [string, unknown][] = [];
    for (let left = this.count(); left > 0; left--) {
      const key = this.value(depth + 1);
      if (typeof key !== "string") throw malformed();
      entries.push([key, this.value(depth + 1)]);
    }
    return Object.fromEntries(entries);
  }

  private typedArray(index: number): ArrayBufferView {
    if (index >= typedArrays.length) throw malformed();
    const type = typedArrays[index];
    const block = this.block();
    if (block.length % type.BYTES_PER_ELEMENT !== 0) throw malformed();
    return new type(new Uint8Array(block).buffer);
  }

  value(depth: number): unknown {
    if (depth > DEEPEST + 1) throw malformed();
    const tag = this.bytes[this.take(1)];
    switch (tag) {
      case UNDEFINED:
        return undefined;
      case NULL:
        return null;
      case FALSE:
      case TRUE:
        return tag === TRUE;
      case INT32:
        return this.view.getInt32(this.take(4), true);
      case DOUBLE:
        return this.view.getFloat64(this.take(8), true);
      case STRING:
        return this.decoder.decode(this.block());
      case NATURAL:
        return this.natural();
      case NEGATIVE:
        return -this.natural();
      case ARRAY: {
        const array: unknown[] = [];
        for (let left = this.count(); left > 0; left--) array.push(this.value(depth + 1));
        return array;
      }
      case OBJECT:
        return this.object(depth);
      default:
        return this.typedArray(tag - TYPED_ARRAY);
    }
  }
}

/**
 * The bytes of plain data: undefined, null, booleans, numbers, strings, bigints, typed arrays,
 * and arrays and plain objects of these. Equal values give equal bytes, whatever their keys' order.
 */
export function encodeData(value: unknown): Uint8Array<ArrayBuffer> {
  const writer = new Writer();
  writer.value(value, 0);
  const { bytes, length } = writer;
  return length === bytes.length ? bytes : bytes.slice(0, length);
}

/** The inverse of {@link encodeData}. Any bytes give plain data or the error `invalid-argument`. */
export function decodeData(bytes: Uint8Array): unknown {
  const reader = new Reader(bytes);
  const value = reader.value(0);
  if (reader.position !== bytes.length) throw malformed();
  return value;
}
