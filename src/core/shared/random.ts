// Seeded streams. Links depend on every number drawn here: a change needs a new Setup version.

export interface Random {
  /** Uniform in [0, 1), with 53 random bits. */
  uniform: () => number;
  /** Standard normal. */
  normal: () => number;
}

const rotate = (word: number, bits: number) => (word << bits) | (word >>> (32 - bits));

/** MurmurHash3's finaliser. */
function scramble(given: number): number {
  let word = Math.imul(given ^ (given >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

const GOLDEN = 0x9e3779b9;

/** One of a seed's many short streams, uniform in (0, 1) with 32 bits. It costs nothing to start. */
export function substream(seed: number, index: number): () => number {
  let counter = scramble(scramble(seed + GOLDEN) ^ scramble(index));
  return () => (scramble((counter = (counter + GOLDEN) | 0)) + 0.5) / 2 ** 32 + 0.5;
}

/** xoshiro128** (Blackman and Vigna), its state filled by a 32-bit SplitMix. */
export function createRandom(seed: number): Random {
  let counter = seed | 0;
  const state = Int32Array.from({ length: 4 }, () => {
    counter = (counter + GOLDEN) | 0;
    return scramble(counter);
  });

  function next(): number {
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result;
  }

  const uniform = () => ((next() >>> 5) * 67108864 + (next() >>> 6)) / 9007199254740992;

  // Marsaglia's polar method gives two values at a time.
  let spare = NaN;
  function normal(): number {
    const kept = spare;
    spare = NaN;
    if (!Number.isNaN(kept)) return kept;
    for (;;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const radius = x * x + y * y;
      if (radius >= 1 || radius === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
      spare = y * factor;
      return x * factor;
    }
  }

  return { uniform, normal };
}
