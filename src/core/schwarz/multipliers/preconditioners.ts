// Approximations to B⁻¹, named as by Van lent, Scheichl and Graham.
import { factorBlocks } from '../../linalg/blocks.ts';
import { multiply, type Csr } from '../../linalg/sparse.ts';
import type { FactoredStack } from '../../linalg/stack.ts';
import { addScaled, clear, diagonalMap, type LinearMap } from '../../linalg/vectors.ts';
import { rangeOf } from '../../range.ts';
import type { Arena } from '../../runtime/arena.ts';
import { atOnce, type Steps } from '../../steps.ts';
import { woodburyBlocks } from './woodbury.ts';

type Builder = (arena: Arena, A: Csr, stack: FactoredStack, alpha: Float64Array) => Steps<LinearMap>;

/** The Neumann matrix plus 10⁻³ I, in units of the lower median of α, which is 1 in the paper's media. */
const shiftedStiffness: Builder = (arena, A, _, alpha) => {
  const shift = 1e-3 * alpha.toSorted()[(alpha.length - 1) >> 1];
  return atOnce((r, z) => {
    multiply(arena, A, r, z);
    addScaled(arena, shift, r, z);
  });
};

/** One sweep finds the same diagonal entry of every Aⱼ⁻¹. */
const inverseDiagonal: Builder = function* (arena, A, { sets, size, blocks, solver, sum }) {
  const diagonal = arena.f64(A.rows);
  const scratch = arena.child();
  const [units, columns, stacked] = [0, 1, 2].map(() => scratch.f64(size));
  const longest = rangeOf(blocks.spans).max;
  for (let k = 0; k < longest; k++) {
    const places = sets.starts.filter((_, set) => blocks.spans[set] > k).map((start) => start + k);
    for (const place of places) units[place] = 1;
    clear(arena, columns);
    solver.add(units, columns);
    for (const place of places) [stacked[place], units[place]] = [columns[place], 0];
    yield { stage: 'Finding the diagonal', fraction: k / longest };
  }
  sum(stacked, diagonal);
  scratch.release();
  for (let node = 0; node < A.rows; node++) diagonal[node] = 1 / diagonal[node];
  return diagonalMap(arena, diagonal);
};

/** Σ Rⱼᵀ Aⱼ Rⱼ. */
const localMatrices: Builder = (arena, _, stack) => {
  const [spread, image] = [0, 1].map(() => arena.f64(stack.size));
  return atOnce((r, z) => {
    stack.spread(r, spread);
    multiply(arena, stack.matrix, spread, image);
    stack.sum(image, z);
  });
};

/** Σ Rᵢᵀ (Rᵢ B Rᵢᵀ)⁻¹ Rᵢ, each block as Aᵢ - Aᵢ U H⁻¹ Uᵀ Aᵢ. */
const schwarzOnB: Builder = function* (arena, _, stack) {
  const solver = yield* factorBlocks(arena, woodburyBlocks(arena, stack));
  const [spread, image] = [0, 1].map(() => arena.f64(stack.size));
  return (r, z) => {
    stack.spread(r, spread);
    multiply(arena, stack.matrix, spread, image);
    solver.add(image, spread, -1);
    multiply(arena, stack.matrix, spread, image);
    stack.sum(image, z);
  };
};

export const multiplierPreconditioners = { A: shiftedStiffness, D: inverseDiagonal, E: localMatrices, C: schwarzOnB };

export type MultiplierPreconditioner = keyof typeof multiplierPreconditioners;
