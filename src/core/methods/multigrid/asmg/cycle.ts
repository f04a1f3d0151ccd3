// The nonlinear AMLI cycle.
import { innerCg } from '../../../krylov/flexible-cg.ts';
import { inverseDiagonalOf } from '../../../linalg/sparse.ts';
import { addScaled, clear, type LinearMap } from '../../../linalg/vectors.ts';
import type { Arena } from '../../../runtime/arena.ts';
import type { Correction } from './correction.ts';
import type { Level } from './levels.ts';

/** A symmetric Gauss-Seidel step, the correction, and another such step. */
function smoothed(
  arena: Arena,
  { matrix, operator }: Level,
  correction: Correction,
  coarseSolve: LinearMap,
): LinearMap {
  const inverseDiagonal = inverseDiagonalOf(arena, matrix);
  const rest = arena.f64(matrix.rows);
  return (r, z) => {
    clear(arena, z);
    arena.kernels.sweepBothWays(matrix, inverseDiagonal, r, z);
    operator.residual(r, z, rest);
    correction.apply(rest, coarseSolve, rest);
    addScaled(arena, 1, rest, z);
    arena.kernels.sweepBothWays(matrix, inverseDiagonal, r, z);
  };
}

/**
 * The preconditioner of the finest level. A coarse problem gets `steps` of generalised CG, preconditioned by its own
 * level's cycle; the coarsest gets `exact`.
 */
export function amliCycle(
  arena: Arena,
  levels: Level[],
  corrections: Correction[],
  exact: LinearMap,
  steps: number,
): LinearMap {
  return corrections.reduceRight((coarseSolve, correction, depth) => {
    const cycle = smoothed(arena, levels[depth], correction, coarseSolve);
    return depth === 0 ? cycle : innerCg(arena, levels[depth].operator, cycle, steps);
  }, exact);
}
