// The strokes' points, as steps from one to the next in an adaptive Elias gamma code.
import { createCounters, readBits, writeBits, type Coder } from './coder.ts';
import { damaged } from './envelope.ts';
import { isRecord } from './json.ts';
import { checkLimit } from './limits.ts';

type Point = [number, number];

const STREAM = { count: 0, start: 1, step: 2 };
const MOST_DIGITS = 20;
const CONTEXTS_A_STREAM = 4 * (MOST_DIGITS + 1);
const SIGNS = 3 * CONTEXTS_A_STREAM;

/** Returns a function that codes one stroke. A reader passes it no points. */
function createModel(code: Coder) {
  const { chances, learn } = createCounters(SIGNS + 3);
  let total = 0;

  function bitIn(context: number, given: number): number {
    const bit = code(given, chances[context]);
    learn(context, bit);
    return bit;
  }

  /** The number of binary digits of n + 1 in unary, then the digits. Only the first two are worth a model. */
  function natural(stream: number, given: number): number {
    const base = stream * CONTEXTS_A_STREAM;
    let digits = 0;
    while (bitIn(base + 4 * digits, (given + 1) >> (digits + 1) ? 1 : 0)) if (++digits > MOST_DIGITS) throw damaged();
    let value = 1;
    for (let place = digits - 1; place >= 0; place--) {
      const digit = ((given + 1) >> place) & 1;
      value = 2 * value + (value < 4 ? bitIn(base + 4 * digits + value, digit) : code(digit, 32768));
    }
    return value - 1;
  }

  /** A hand tends to keep its direction. */
  function step(given: number, previous: number): number {
    const size = natural(STREAM.step, Math.abs(given));
    return size && bitIn(SIGNS + 1 + Math.sign(previous), given < 0 ? 1 : 0) ? -size : size;
  }

  return (given: Point[]): Point[] => {
    const count = natural(STREAM.count, given.length);
    checkLimit('painted points', (total += count));
    const points: Point[] = [];
    const steps = [0, 0];
    for (let k = 0; k < count; k++) {
      const along = (axis: number) => {
        const target = given[k]?.[axis] ?? 0;
        if (k === 0) return natural(STREAM.start, target);
        steps[axis] = step(target - points[k - 1][axis], steps[axis]);
        return points[k - 1][axis] + steps[axis];
      };
      points.push([along(0), along(1)]);
    }
    return points;
  };
}

export function packPoints(strokes: { points: Point[] }[]): Uint8Array {
  if (strokes.length === 0) return new Uint8Array();
  return writeBits((code) => {
    const codeStroke = createModel(code);
    for (const { points } of strokes) codeStroke(points);
  });
}

/** Gives each stroke its points back. */
export function unpackPoints(styles: unknown[], bytes: Uint8Array): unknown[] {
  const codeStroke = createModel(readBits(bytes));
  return styles.map((style) => {
    const points = codeStroke([]);
    if (!isRecord(style) || points.length === 0) throw damaged();
    return { ...style, points };
  });
}
