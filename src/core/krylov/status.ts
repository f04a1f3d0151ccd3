/**
 * Both successes also have an error of at most √tolerance times the largest |u|.
 * - `converged`: the recomputed residual confirms the tolerance, within a factor 10.
 * - `rounding-limit`: the updated residual met the tolerance, but the true one cannot.
 * - `breakdown`: rounding stopped the method, or keeps its error from being known or made small enough.
 */
export type Status = 'converged' | 'rounding-limit' | 'max-iterations' | 'diverged' | 'breakdown';

export const hasSolved = (status: Status): boolean => status === 'converged' || status === 'rounding-limit';
