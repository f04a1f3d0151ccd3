// Which steps of a Lanczos process say something about the spectrum, and which only about rounding.
import type { Tridiagonal } from '../linalg/tridiagonal.ts';
import { GRAIN } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';

/**
 * Rounding changes the energy pᵀAp by up to ε Σ aᵢᵢ pᵢ², which is much where p is flat on an island of high α.
 * This share of the energy is allowed. The errors have both signs, so the eigenvalues move by far less.
 */
const MOST_ROUNDING = 1e-2;

/** The entries of T are rounded by ε λmax. That is 0.02% of an eigenvalue which is this share of λmax. */
export const LEAST_SHARE = 1e-12;

/** Tells whether `energy`, which is pᵀAp, is clear of rounding. `diagonal` is A's. */
export const isClearOfRounding = ({ kernels }: Arena, diagonal: Float64Array, p: Float64Array, energy: number) =>
  kernels.weightedSquares(p.length, GRAIN, diagonal, p) <= (MOST_ROUNDING / Number.EPSILON) * energy;

/** The first steps of T, for as long as all their Ritz values stay above `floor`: T - floor I has positive pivots. */
export function stepsAbove({ diagonal, off }: Tridiagonal, floor: number): Tridiagonal {
  let steps = 0;
  for (let pivot = 1; steps < diagonal.length; steps++) {
    pivot = diagonal[steps] - floor - (steps ? off[steps - 1] * (off[steps - 1] / pivot) : 0);
    if (!(pivot > 0)) break;
  }
  return { diagonal: diagonal.slice(0, steps), off: off.slice(0, steps) };
}
