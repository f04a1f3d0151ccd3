import { allowedError } from '../core/accuracy/error-check.ts';
import { LACK_REASONS, maximumError, type Lack, type Reference } from '../core/accuracy/reference.ts';
import type { Outcome } from '../core/krylov/iterate.ts';
import { hasSolved } from '../core/krylov/status.ts';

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
