/** A stream of random choices. */
export interface RandomSource {
  /** A uniform integer in [0, bound), for an integer 1 ≤ bound ≤ 2^32. */
  below(bound: number): number;
}

function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** A 128-bit hash that spreads inputs evenly. It is not cryptographic. */
export class Digest {
  private a = 0x243f6a88;
  private b = 0x13198a2e;
  private c = 0x03707344;
  private d = 0x299f31d0;

  /** Takes in the low 32 bits of an integer. */
  word(value: number): this {
    this.a = (scramble(this.a ^ value) + this.d) | 0;
    this.b = (Math.imul(this.b ^ (this.b >>> 15), 0x2c1b3c6d) + this.a) | 0;
    this.c = (Math.imul(this.c ^ (this.c >>> 14), 0x297a2d39) + this.b) | 0;
    this.d = (((this.d << 11) | (this.d >>> 21)) + this.c) | 0;
    return this;
  }

  text(value: string): this {
    for (let i = 0; i < value.length; i++) this.word(value.charCodeAt(i));
    return this.word(value.length);
  }

  integer(value: bigint): this {
    return this.text(value.toString(32));
  }

  /** The hash so far, as four 32-bit words. */
  words(): number[] {
    return [0, 1, 2, 3].map((index) => this.word(index).word(index).d >>> 0);
  }

  toString(): string {
    return this.words()
      .map((word) => word.toString(16).padStart(8, "0"))
      .join("");
  }
}

/** The default source: the small fast counting generator (sfc32), started from a digest. */
export function seededRandom(seed: number, label: string): RandomSource {
  let [a, b, c, counter] = new Digest().text(`${seed} ${label}`).words();
  function next(): number {
    const result = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result >>> 0;
  }
  return {
    below(bound) {
      const whole = 2 ** 32 - (2 ** 32 % bound);
      let word = next();
      while (word >= whole) word = next();
      return word % bound;
    },
  };
}
