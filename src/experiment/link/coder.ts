// A binary arithmetic coder. Writing and reading share one signature, so each model is written once for both.

/** Codes one bit that is 1 with probability `chance` / 65536, and returns it. A reader ignores the `bit` it is given. */
export type Coder = (bit: number, chance: number) => number;

/** Narrows [low, high] to the part that `choose` picks, and hands over each leading byte once it is settled. */
function createCoder(choose: (bit: number, split: number) => number, shift: (byte: number) => void) {
  let low = 0;
  let high = 0xffffffff;
  const code: Coder = (given, chance) => {
    const split = low + Math.floor(((high - low) * chance) / 65536);
    const bit = choose(given, split);
    if (bit) high = split;
    else low = split + 1;
    while (low >>> 24 === high >>> 24) {
      shift(low >>> 24);
      low = (low << 8) >>> 0;
      high = ((high << 8) | 255) >>> 0;
    }
    return bit;
  };
  return { code, lastByte: () => high >>> 24 };
}

export function writeBits(model: (code: Coder) => void): Uint8Array {
  const bytes: number[] = [];
  const { code, lastByte } = createCoder(
    (bit) => bit,
    (byte) => bytes.push(byte),
  );
  model(code);
  bytes.push(lastByte());
  // A reader supplies zeros past the end.
  while (bytes.at(-1) === 0) bytes.pop();
  return Uint8Array.from(bytes);
}

export function readBits(bytes: Uint8Array): Coder {
  let at = 0;
  let window = 0;
  const shift = () => void (window = ((window << 8) | (at < bytes.length ? bytes[at++] : 0)) >>> 0);
  for (let k = 0; k < 4; k++) shift();
  return createCoder((_, split) => (window <= split ? 1 : 0), shift).code;
}

/** For each of `size` contexts, a running estimate of the chance of a 1, in 65536ths. */
export function createCounters(size: number) {
  const chances = new Uint16Array(size).fill(32768);
  const seen = new Uint8Array(size);
  function learn(context: number, bit: number) {
    chances[context] += Math.trunc(((bit ? 65520 : 16) - chances[context]) / (seen[context] + 1.5));
    if (seen[context] < 255) seen[context]++;
  }
  return { chances, seen, learn };
}
