/**
 * - `converged`: the recomputed residual confirms the tolerance, within a factor 10.
 * - `rounding-limit`: the updated residual met the tolerance, but the true one cannot.
 * - `breakdown`: the matrix or the preconditioner stopped being positive definite in floating point.
 */
export type Status = 'converged' | 'rounding-limit' | 'max-iterations' | 'diverged' | 'breakdown';

export const hasSolved = (status: Status): boolean => status === 'converged' || status === 'rounding-limit';
