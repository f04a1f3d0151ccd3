/**
 * Both successes also have an error of at most √tolerance times the largest |u|.
 * - `converged`: the recomputed residual confirms the tolerance, within a factor 10.
 * - `rounding-limit`: the updated residual met the tolerance, but the true one cannot.
 * - `breakdown`: rounding stopped the method, or keeps its error from being known or made small enough.
 */
export type Status = 'converged' | 'rounding-limit' | 'max-iterations' | 'diverged' | 'breakdown';

export const hasSolved = (status: Status): boolean => status === 'converged' || status === 'rounding-limit';

/** The largest error of a success, as a share of the largest |u|. */
export const allowedError = (tolerance: number): number => Math.sqrt(tolerance);

/** The residual met the tolerance while the error was still too large. */
export const wentOn = (run: { iterations: number; residualIterations: number | null }): boolean =>
  run.residualIterations !== null && run.residualIterations < run.iterations;
