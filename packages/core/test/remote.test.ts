import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { NullstelleError } from "../src/index.js";
import { classifyError, decodeData, encodeData } from "../src/internal.js";

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(undefined, null, true, false, -0, "\ufeffx"),
    fc.integer(),
    fc.double(),
    fc.bigInt(),
    fc.string({ unit: "grapheme" }),
    fc.int32Array(),
    fc.float64Array(),
    fc.array(tie("data")),
    fc.dictionary(fc.string(), tie("data")),
  ),
}));

describe("the codec of plain data", () => {
  test("decoding undoes encoding", () => {
    const property = fc.property(data, (value) => {
      expect(decodeData(encodeData(value))).toEqual(value);
    });
    fc.assert(property, { numRuns: 300 });
  });

  test("the bytes depend on the value alone", () => {
    const view = Int32Array.of(9, 1, 2, 9).subarray(1, 3);
    expect(encodeData({ a: view, b: 1 })).toEqual(encodeData({ b: 1, a: Int32Array.of(1, 2) }));
  });

  test("a key named __proto__ is an ordinary key", () => {
    const decoded = decodeData(encodeData(JSON.parse('{"__proto__":{"x":1}}'))) as object;
    expect(Object.keys(decoded)).toEqual(["__proto__"]);
    expect("x" in decoded).toBe(false);
  });

  test("damaged bytes give data or our error", () => {
    const property = fc.property(data, fc.nat(), fc.nat(255), (value, position, byte) => {
      const bytes = encodeData(value);
      expect(() => decodeData(bytes.subarray(0, position % bytes.length))).toThrow(/malformed/);
      bytes[position % bytes.length] = byte;
      try {
        encodeData(decodeData(bytes));
      } catch (error) {
        expect(error).toBeInstanceOf(NullstelleError);
      }
    });
    fc.assert(property, { numRuns: 300 });
  });

  test("what is not plain data is refused", () => {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    for (const value of [() => 0, new Map(), Symbol(), cycle, new BigInt64Array(1)]) {
      expect(() => encodeData([value])).toThrow(/plain data only/);
    }
  });
});

test("exhausted memory is told from a fault", () => {
  function codeOf(work: () => unknown): unknown {
    try {
      return work();
    } catch (error) {
      return classifyError(error).code;
    }
  }
  expect(codeOf(() => new ArrayBuffer(2 ** 52))).toBe("out-of-memory");
  expect(codeOf(() => 1n << (1n << 40n))).toBe("out-of-memory");
  expect(codeOf(() => "ab".repeat(2 ** 30))).toBe("out-of-memory");
  expect(codeOf(() => 1n / 0n)).toBe("internal");
});
