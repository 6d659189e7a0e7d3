const SIZE = 624;

/**
 * Uniform integers from MT19937, seeded and sampled as Python's `random.Random(seed).randint` is.
 * The family of random quadrics is defined by that generator.
 */
export function pythonRandint(seed: number): (low: number, high: number) => number {
  const state = new Int32Array(SIZE);
  const fold = (index: number, factor: number): number =>
    Math.imul(state[index] ^ (state[index] >>> 30), factor);
  state[0] = 19650218;
  for (let i = 1; i < SIZE; i++) state[i] = fold(i - 1, 1812433253) + i;
  for (let step = 0, i = 1; step < 2 * SIZE - 1; step++) {
    state[i] =
      step < SIZE
        ? (state[i] ^ fold(i - 1, 1664525)) + seed
        : (state[i] ^ fold(i - 1, 1566083941)) - i;
    if (++i === SIZE) [state[0], i] = [state[SIZE - 1], 1];
  }
  state[0] = 1 << 31;

  let position = 0;
  function next(): number {
    const joined = (state[position] & (1 << 31)) | (state[(position + 1) % SIZE] & 0x7fffffff);
    let word = (state[position] =
      state[(position + 397) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    position = (position + 1) % SIZE;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return word ^ (word >>> 18);
  }
  return (low, high) => {
    const count = high - low + 1;
    for (;;) {
      const value = next() >>> Math.clz32(count);
      if (value < count) return low + value;
    }
  };
}
