// What the user should know of how a solve went.
import { LACK_REASONS, maximumError, type Lack, type Reference } from '../../core/accuracy/reference.ts';
import type { Outcome } from '../../core/krylov/iterate.ts';
import { allowedError, hasSolved } from '../../core/krylov/status.ts';
import type { LinearSystem } from '../../core/krylov/system.ts';
import { diagonalOf } from '../../core/linalg/sparse.ts';
import { diagonalMap, dot } from '../../core/linalg/vectors.ts';
import type { Arena } from '../../core/runtime/arena.ts';

export const UNSETTLED = 'The spectrum did not settle: κ is a lower bound.';

export const NO_CONDITION = 'Rounding hides the eigenvalues from this solve, so it gives no κ.';

export const DEFLATION_DIVERGED =
  'Deflation solves a singular system, and diverges once its residual reaches the rounding errors of the coarse solve. ' +
  'A-DEF2 and the hybrid correction take the same steps, and are stable.';

const brief = (share: number) => (share >= 1e-3 && share < 1e3 ? Number(share.toPrecision(2)) : share.toExponential(1));

/** Why a solve failed although its residual met the tolerance. x is its last iterate. */
export function errorNotes(
  { status, residualIterations }: Outcome,
  reference: Reference | Lack | undefined,
  x: Float64Array,
  tolerance: number,
): string[] {
  if (hasSolved(status) || residualIterations === null || !reference) return [];
  const met = `The residual met the tolerance at step ${residualIterations}`;
  if (typeof reference === 'string') return [`${met}, but the error is unknown: ${LACK_REASONS[reference]}.`];
  const error = maximumError(reference, x);
  const allowed = allowedError(tolerance);
  if (error <= allowed && status === 'max-iterations') {
    return [`${met}, but the error was too large then. The two were never small enough at the same step.`];
  }
  if (error <= allowed) return [`${met}, but double precision cannot confirm both it and the error at one step.`];
  const cause =
    status === 'max-iterations'
      ? 'More iterations or a stronger method may reduce it.'
      : 'In double precision, this method cannot reduce it on this problem.';
  return [
    `${met}, but the error is ${brief(error)} times the largest |u|, where ${brief(allowed)} is allowed. ${cause}`,
  ];
}

/** Rounding the diagonal changes the energy fᵀu by up to ε Σ aᵢᵢ uᵢ², and the solution by a like share. */
export function roundingNotes(
  arena: Arena,
  { matrix, load, operator }: LinearSystem,
  x: Float64Array,
  isChecked: boolean,
): string[] {
  const weighted = diagonalOf(arena, matrix);
  diagonalMap(arena, x)(weighted, weighted);
  const change = Number.EPSILON * dot(arena, weighted, x);
  const isFeltIn = (energy: number) => change / Math.abs(energy) > 0.01;
  // Without a load the solution is zero, however the matrix is rounded.
  if (!isFeltIn(dot(arena, load, x)) || load.every((value) => value === 0)) return [];
  // An iterate that ran away has far more energy than fᵀx.
  operator.apply(x, weighted);
  if (!isFeltIn(dot(arena, weighted, x))) return [];
  const effect = isChecked
    ? 'the residual says little here, but the error was checked without the rounded matrix'
    : 'rounding the matrix may have changed the solution';
  return [`This contrast is beyond double precision: ${effect}.`];
}

/** A repeated step's `failure`, if the residual grew, or all but stood still over the second half of the run. */
export function stallNotes({ status, history: { updated } }: Outcome, failure: string | undefined): string[] {
  const stalls =
    status === 'max-iterations' &&
    updated.length > 8 &&
    updated[updated.length - 1] > 0.99 * updated[updated.length >> 1];
  return failure && (stalls || status === 'diverged') ? [`The iteration does not converge. ${failure}`] : [];
}
