// The auxiliary space correction C⁻¹ = Π Ã⁻¹ Πᵀ, in which Ã gives each window its own copy of its fine unknowns.
// Indices 1 and 2 stand for fine and coarse.
import { innerCg } from '../../../krylov/flexible-cg.ts';
import { keeping, multiply, multiplyAdd, submatrix, transpose, type Csr } from '../../../linalg/sparse.ts';
import { clear, gather, type LinearMap } from '../../../linalg/vectors.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { productWith, type Splitting } from './levels.ts';
import { windowSolver } from './windows.ts';

export interface CorrectionOptions {
  variant: 'I' | 'II';
  innerSchwarz: 'scaled' | 'unscaled';
  innerSteps: number;
}

/** The two halves of the correction, on either side of the coarse solve. */
interface Halves {
  /** Turns r₂ into the coarse right-hand side. It may overwrite r₁ with what `expand` needs. */
  condense: (r1: Float64Array, r2: Float64Array) => void;
  /** z₁ from z₂. It may overwrite r₁. */
  expand: (r1: Float64Array, z2: Float64Array, z1: Float64Array) => void;
}

/** A₁₁, or with `rows` another block of A's fine columns. */
export function fineBlock(
  arena: Arena,
  A: Csr,
  { order, fineCount }: Splitting,
  rows = order.subarray(0, fineCount),
): Csr {
  return arena.scratch((scratch) => submatrix(arena, A, rows, keeping(scratch, order.subarray(0, fineCount), A.rows)));
}

/**
 * Variant II weights the copies by the blocks Dᵢ. Since Σ Dᵢ = A₁₁ and Σ Aᵢ:₁₂ = A₁₂, the windows then drop out of
 * everything but the preconditioner for A₁₁: y = A₁₁⁻¹ r₁, z₂ = Q⁻¹ (r₂ - A₂₁ y) and z₁ = A₁₁⁻¹ (A₁₁ y - A₁₂ z₂).
 */
function blockWeighted(arena: Arena, A: Csr, splitting: Splitting, options: CorrectionOptions): Halves {
  const A11 = fineBlock(arena, A, splitting);
  const A21 = fineBlock(arena, A, splitting, splitting.order.subarray(splitting.fineCount));
  const A12 = transpose(arena, A21);
  const schwarz = windowSolver(arena, splitting.windows)[options.innerSchwarz];
  const solve = innerCg(arena, productWith(arena, A11), schwarz, options.innerSteps);
  const y = arena.f64(A11.rows);
  return {
    condense(r1, r2) {
      solve(r1, y);
      multiplyAdd(arena, A21, y, r2, -1);
      multiply(arena, A11, y, r1);
    },
    expand(r1, z2, z1) {
      multiplyAdd(arena, A12, z2, r1, -1);
      solve(r1, z1);
    },
  };
}

export interface Correction {
  /** z = C⁻¹ r, with `coarseSolve` for Q⁻¹. z may be r. */
  apply: (r: Float64Array, coarseSolve: LinearMap, z: Float64Array) => void;
  /** What the correction makes of values at the coarse unknowns. */
  interpolate: LinearMap;
}

export function auxiliaryCorrection(
  arena: Arena,
  A: Csr,
  splitting: Splitting,
  options: CorrectionOptions,
): Correction {
  const { order, fineCount, windows } = splitting;
  const halves: Halves =
    options.variant === 'I' ? windowSolver(arena, windows) : blockWeighted(arena, A, splitting, options);
  const position = keeping(arena, order, A.rows).newIndex;
  const [given, found] = [0, 1].map(() => arena.f64(A.rows));
  const [r1, z1] = [given, found].map((vector) => vector.subarray(0, fineCount));
  const [r2, z2] = [given, found].map((vector) => vector.subarray(fineCount));
  const expandTo = (z: Float64Array) => {
    halves.expand(r1, z2, z1);
    gather(arena, found, position, z);
  };
  return {
    apply(r, coarseSolve, z) {
      gather(arena, r, order, given);
      halves.condense(r1, r2);
      coarseSolve(r2, z2);
      expandTo(z);
    },
    interpolate(coarse, z) {
      clear(arena, r1);
      z2.set(coarse);
      expandTo(z);
    },
  };
}
