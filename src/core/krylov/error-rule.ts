// What becomes of a solve whose residual has met the tolerance: its error decides.
import type { LinearMap } from '../linalg/vectors.ts';
import type { Steps } from '../shared/steps.ts';
import type { Iteration } from './iterate.ts';

/** An error that is too large. */
export interface Shortfall {
  error: number;
  /** A residual below this cannot account for such an error. */
  negligibleResidual: number;
  /** x -> f - A x, without the cancellation that the matrix's own product suffers. */
  residualOf: LinearMap;
}

export type ErrorCheck = (x: Float64Array) => Steps<'small' | 'unknown' | Shortfall>;

type Verdict = 'accept' | 'go-on' | 'give-up';

/** A fresh start from a recomputed residual must leave at most this share of the error, or it is the last. */
const USEFUL_REDUCTION = 0.9;
/** GMRES stalls some digits short of ε times the residual that it started from, so it starts afresh here. */
const CYCLE_REDUCTION = 1e-10;

/** Returns the judge of the current iterate, which takes the norm of its updated residual. */
export function errorRule(iteration: Iteration, checkError?: ErrorCheck): (residual: number) => Steps<Verdict> {
  const { refine, restart, isDirect } = iteration;
  let start = { residual: iteration.initialResidual, error: Infinity };
  return function* (residual) {
    const found = checkError ? yield* checkError(iteration.solution()) : 'small';
    if (found === 'small') return 'accept';
    if (found === 'unknown') return 'give-up';
    const isSpent = isDirect || residual <= found.negligibleResidual;
    if (!isSpent && !(restart && residual <= CYCLE_REDUCTION * start.residual)) return 'go-on';
    if (!(found.error <= USEFUL_REDUCTION * start.error)) return 'give-up';
    start = { residual: refine(found.residualOf), error: found.error };
    return 'go-on';
  };
}
