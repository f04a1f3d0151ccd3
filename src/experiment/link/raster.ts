// A picture of few colours, coded cell by cell. Neighbourhoods of several sizes each predict the next bit, and a
// logistic mixer learns how far to trust them (Mahoney, "Adaptive weighing of context models", 2005).
// Only +, -, × and ÷ are used: unlike exp and log, they give the same bits in every JavaScript engine.
import { createCounters, type Coder } from './coder.ts';

/** Cells already coded, nearest first. */
// prettier-ignore
const NEIGHBOURS = [
  [-1, 0], [0, -1], [-1, -1], [1, -1], [-2, 0], [0, -2], [2, -1], [-2, -1], [1, -2], [-1, -2], [2, -2],
  [-2, -2], [-3, 0], [0, -3], [3, -1], [-3, -1], [1, -3], [-1, -3], [-4, 0], [4, -1], [2, -3], [-2, -3],
];
/** How many of the neighbours each prediction looks at. */
const ORDERS = [2, 4, 6, 10, 14, 22];
const MARGIN = 4;
const TABLE_BITS = 18;
const LEARNING_RATE = 0.015;

/** Logits run from -REACH to REACH, in steps of 1/256. */
const REACH = 2560;

function createLogistic() {
  const chanceOf = new Uint16Array(2 * REACH + 1);
  for (let k = 0, odds = 1; k <= REACH; k++, odds *= 1.0039138893383475) {
    chanceOf[REACH + k] = Math.floor((65536 * odds) / (1 + odds));
    chanceOf[REACH - k] = 65536 - chanceOf[REACH + k];
  }
  const logitOf = new Float64Array(4096);
  for (let k = 0, at = 0; k < 4096; k++) {
    while (chanceOf[at] < 16 * k + 8) at++;
    logitOf[k] = (at - REACH) / 256;
  }
  return { chanceOf, logitOf };
}

/** Returns a function that codes the answer to one question about a cell, given a hash of each neighbourhood. */
function createMixer(code: Coder) {
  const { chanceOf, logitOf } = createLogistic();
  const { chances, seen, learn } = createCounters(2 ** TABLE_BITS);
  const weights = new Float64Array(8 * ORDERS.length).fill(0.25);
  const slots = new Int32Array(ORDERS.length);
  const inputs = new Float64Array(ORDERS.length);
  const weightAt = new Int32Array(ORDERS.length);

  return (given: number, question: number, hashes: Int32Array): number => {
    let logit = 0;
    for (let k = 0; k < ORDERS.length; k++) {
      const slot = (slots[k] = Math.imul(hashes[k] + question, 0x9e3779b1) >>> (32 - TABLE_BITS));
      inputs[k] = logitOf[chances[slot] >> 4];
      // A context that has been seen often earns a weight of its own.
      weightAt[k] = 8 * k + Math.min(7, 32 - Math.clz32(seen[slot]));
      logit += weights[weightAt[k]] * inputs[k];
    }
    const chance = chanceOf[REACH + Math.max(-REACH, Math.min(REACH, Math.round(256 * logit)))];
    const bit = code(given, chance);
    const error = LEARNING_RATE * (bit - chance / 65536);
    for (let k = 0; k < ORDERS.length; k++) {
      weights[weightAt[k]] += error * inputs[k];
      learn(slots[k], bit);
    }
    return bit;
  };
}

/** Writes `cells`, or fills them when `code` reads. Each is below `colours`, and a row holds `width`. */
export function codeRaster(code: Coder, cells: Uint8Array, width: number, colours: number): void {
  if (colours === 1) return;
  const ask = createMixer(code);
  const digits = 32 - Math.clz32(colours - 1);
  // Rows run on into each other, and zeros come before the first.
  const lead = MARGIN * (width + 1);
  const known = new Uint8Array(lead + cells.length + MARGIN);
  const offsets = Int32Array.from(NEIGHBOURS, ([di, dj]) => lead + dj * width + di);
  const hashes = new Int32Array(ORDERS.length);

  for (let cell = 0; cell < cells.length; cell++) {
    for (let order = 0, k = 0, hash = 1; order < ORDERS.length; order++) {
      for (; k < ORDERS[order]; k++) hash = Math.imul(hash + known[cell + offsets[k]] + 1, 0x2c1b3c6d) ^ (hash >>> 15);
      hashes[order] = hash;
    }
    const left = known[lead + cell - 1];
    let colour = left;
    if (ask(cells[cell] === left ? 0 : 1, 0, hashes)) {
      if (colours === 2) colour = 1 - left;
      else {
        let path = 1;
        for (let place = digits - 1; place >= 0; place--)
          path = 2 * path + ask((cells[cell] >> place) & 1, path, hashes);
        colour = path - 2 ** digits;
      }
    }
    cells[cell] = known[lead + cell] = colour;
  }
}
