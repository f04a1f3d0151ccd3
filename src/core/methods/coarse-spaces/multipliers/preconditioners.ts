// Approximations to B⁻¹, named as by Van lent, Scheichl and Graham.
import type { BlockFamily } from '../../../linalg/block-batches.ts';
import { factorBlocks, type BlockSolver } from '../../../linalg/blocks.ts';
import { multiply, stackBlocks, type Pattern } from '../../../linalg/sparse.ts';
import { stackOf } from '../../../linalg/stack.ts';
import { addScaled, clear, diagonalMap, type LinearMap } from '../../../linalg/vectors.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { rangeOf } from '../../../shared/range.ts';
import { atOnce, type Steps } from '../../../shared/steps.ts';
import { woodburyBlocks } from './woodbury.ts';

/** The blocks Aⱼ of the Neumann matrix on the supports, and their factors. */
interface LocalProblems {
  supports: Pattern;
  blocks: BlockFamily;
  solver: BlockSolver;
  alpha: Float64Array;
}

type Builder = (arena: Arena, local: LocalProblems) => Steps<LinearMap>;

/** The Neumann matrix plus 10⁻³ I, in units of the lower median of α, which is 1 in the paper's media. */
const shiftedStiffness: Builder = (arena, { blocks, alpha }) => {
  const shift = 1e-3 * alpha.toSorted()[(alpha.length - 1) >> 1];
  return atOnce((r, z) => {
    multiply(arena, blocks.matrix, r, z);
    addScaled(arena, shift, r, z);
  });
};

/** One sweep finds the same diagonal entry of every Aⱼ⁻¹. */
const inverseDiagonal: Builder = function* (arena, { supports, solver }) {
  const { starts, rows, columns: nodes } = supports;
  const diagonal = arena.f64(nodes);
  const scratch = arena.child();
  const stack = stackOf(scratch, supports);
  const [columns, stacked] = [0, 1].map(() => scratch.f64(stack.size));
  const sizes = Array.from({ length: rows }, (_, support) => starts[support + 1] - starts[support]);
  const longest = rangeOf(sizes).max;
  for (let k = 0; k < longest; k++) {
    const places = starts.filter((_, support) => sizes[support] > k).map((start) => start + k);
    clear(arena, columns);
    for (const place of places) columns[place] = 1;
    solver.solveStacked(starts, columns);
    for (const place of places) stacked[place] = columns[place];
    yield { stage: 'Finding the diagonal', fraction: k / longest };
  }
  stack.sum(stacked, diagonal);
  scratch.release();
  for (let node = 0; node < nodes; node++) diagonal[node] = 1 / diagonal[node];
  return diagonalMap(arena, diagonal);
};

/** Σ Rⱼᵀ Aⱼ Rⱼ. */
const localMatrices: Builder = (arena, { supports, blocks }) => {
  const stack = stackOf(arena, supports);
  const matrix = stackBlocks(arena, blocks.matrix, supports);
  const [spread, image] = [0, 1].map(() => arena.f64(stack.size));
  return atOnce((r, z) => {
    stack.spread(r, spread);
    multiply(arena, matrix, spread, image);
    stack.sum(image, z);
  });
};

/** Σ Rᵢᵀ (Rᵢ B Rᵢᵀ)⁻¹ Rᵢ. */
const schwarzOnB: Builder = function* (arena, { supports, blocks }) {
  const solver = yield* factorBlocks(arena, woodburyBlocks(arena, supports, blocks));
  return (r, z) => {
    clear(arena, z);
    solver.add(r, z);
  };
};

export const multiplierPreconditioners = { A: shiftedStiffness, D: inverseDiagonal, E: localMatrices, C: schwarzOnB };

export type MultiplierPreconditioner = keyof typeof multiplierPreconditioners;
