// Arranges blocks for the block kernels: into stripes that threads can share out, and into batches of one pattern.
import type { Arena } from '../runtime/arena.ts';
import type { BlockShape } from './block-plan.ts';
import type { Csr } from './sparse.ts';

/** Many small symmetric positive definite systems that take their numbers from one matrix. */
export interface BlockFamily {
  matrix: Csr;
  /** From an arena. The ports that a block shows lie in [base, base + span). A block with span 0 is empty. */
  bases: Int32Array;
  spans: Int32Array;
  /** Two for each block: equal for blocks of one shape, and equal for blocks whose numbers are the same too. */
  hashes: BigInt64Array;
  shapeOf: (block: number) => BlockShape;
}

export interface Batch {
  /** The first block of the family with this shape. */
  shape: number;
  /** Two, four or eight. One beyond `used` repeats the last. */
  blocks: number[];
  used: number;
  /** The first batch with the same numbers, whose factor this one shares. */
  twin: number;
}

/** Enough entries of the vectors to be worth a task. */
const LEAST_STRIPE = 1 << 14;

/** For each block, the first that has its shape (0), or its numbers too (1). */
export function firstEqual(arena: Arena, hashes: BigInt64Array, which: 0 | 1): Int32Array {
  const count = hashes.length / 2;
  return arena.scratch((scratch) => {
    const slots = 2 ** Math.ceil(Math.log2(2 * count + 2));
    const firsts = scratch.i32(count);
    arena.kernels.findFirstEqual(hashes, count, which, scratch.i32(slots), slots - 1, firsts);
    return firsts.slice();
  });
}

/** A block reaches at most into the next stripe, so every second stripe can be worked on at the same time. */
export function arrangeBatches(
  arena: Arena,
  { bases, spans, hashes }: BlockFamily,
  chosen: readonly number[],
  shapes: Int32Array,
  mostLanes: (shape: number) => number,
): { batches: Batch[]; stripeStarts: number[] } {
  const values = firstEqual(arena, hashes, 1);
  const width = spans.reduce((widest, span) => Math.max(widest, span), LEAST_STRIPE);
  const stripes: (number[] | undefined)[] = [];
  for (const block of chosen) (stripes[Math.floor(bases[block] / width)] ??= []).push(block);

  const batches: Batch[] = [];
  const stripeStarts = [0];
  const twins = new Map<string, number>();
  for (const stripe of stripes) {
    const sorted = stripe?.sort((a, b) => shapes[a] - shapes[b] || a - b) ?? [];
    for (let from = 0, used = 0; from < sorted.length; from += used) {
      const shape = shapes[sorted[from]];
      for (used = 1; used < mostLanes(shape) && shapes[sorted[from + used]] === shape;) used++;
      if (used === 5 || used === 6) used = 4;
      const blocks = sorted.slice(from, from + used);
      if (used % 2) blocks.push(blocks[used - 1]);
      const key = blocks.map((block) => values[block]).join();
      if (!twins.has(key)) twins.set(key, batches.length);
      batches.push({ shape, blocks, used, twin: twins.get(key) ?? batches.length });
    }
    stripeStarts.push(batches.length);
  }
  return { batches, stripeStarts };
}
