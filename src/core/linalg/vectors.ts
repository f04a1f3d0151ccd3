import type { Arena } from '../runtime/arena.ts';

/** Entries for each task. Sums are formed task by task, so this number is part of every result's rounding. */
export const GRAIN = 1 << 14;

/** y = f(x). Both are arrays from an arena, and distinct. */
export type LinearMap = (x: Float64Array, y: Float64Array) => void;

export const dot = ({ kernels }: Arena, x: Float64Array, y: Float64Array): number => kernels.dot(x.length, GRAIN, x, y);

export const norm = (arena: Arena, x: Float64Array): number => Math.sqrt(dot(arena, x, x));

export const clear = ({ kernels }: Arena, x: Float64Array): void => kernels.clear(x.length, GRAIN, x);

/** y += scale x. */
export function addScaled({ kernels }: Arena, scale: number, x: Float64Array, y: Float64Array): void {
  kernels.addScaled(x.length, GRAIN, scale, x, y);
}

/** z = a x + b y. z may be x or y. */
export function combine(arena: Arena, a: number, x: Float64Array, b: number, y: Float64Array, z: Float64Array): void {
  arena.kernels.combine(x.length, GRAIN, a, x, b, y, z);
}

/** y = factor x. y may be x. */
export function scale(arena: Arena, factor: number, x: Float64Array, y: Float64Array): void {
  combine(arena, factor, x, 0, x, y);
}

/** y = x[indices]. */
export function gather({ kernels }: Arena, x: Float64Array, indices: Int32Array, y: Float64Array): void {
  kernels.gather(indices.length, GRAIN, x, indices, y);
}

/** x += step p and r -= step q. Returns the new ‖r‖. */
export function advance(
  arena: Arena,
  step: number,
  p: Float64Array,
  q: Float64Array,
  x: Float64Array,
  r: Float64Array,
) {
  return Math.sqrt(arena.kernels.advance(x.length, GRAIN, step, p, q, x, r));
}

/** The map that multiplies entry by entry. */
export function diagonalMap({ kernels }: Arena, diagonal: Float64Array): LinearMap {
  return (x, y) => kernels.multiplyEntries(x.length, GRAIN, diagonal, x, y);
}
