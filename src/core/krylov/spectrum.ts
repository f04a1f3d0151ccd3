import { tridiagonalEigenvalue, tridiagonalEigenvalues, type Tridiagonal } from '../linalg/tridiagonal.ts';
import type { Arena } from '../runtime/arena.ts';
import { LEAST_SHARE, stepsAbove } from './resolution.ts';

/** Eigenvalues of the preconditioned matrix M⁻¹A. */
export interface Spectrum {
  /**
   * - `ritz`: from the solve, or from a search that did not settle. They lie inside the spectrum, so κ is a lower bound.
   * - `settled`: by Lanczos from a random start. Both ends, and whatever else has converged, each once.
   * - `whole`: every eigenvalue, with its multiplicity.
   */
  kind: 'ritz' | 'settled' | 'whole';
  /** Ascending. */
  values: number[];
  condition: number;
}

/** The whole spectrum is offered up to this many unknowns. */
export const WHOLE_SPECTRUM_LIMIT = 1200;

export function spectrumOf(kind: Spectrum['kind'], values: number[]): Spectrum {
  return { kind, values, condition: values[values.length - 1] / values[0] };
}

/** T without the steps from which rounding cannot tell its least eigenvalue from zero. */
export function resolvedSteps(T: Tridiagonal): Tridiagonal {
  const steps = T.diagonal.length;
  return steps === 0 ? T : stepsAbove(T, LEAST_SHARE * tridiagonalEigenvalue(T, steps - 1));
}

/** All Ritz values cost the square of the step count. Beyond this, they are those of the first steps, and the two ends. */
const MOST_RITZ_VALUES = 1000;

/** The Ritz values of the resolved steps. Those of any first steps lie inside the spectrum, so κ stays a lower bound. */
export function ritzSpectrum(arena: Arena, lanczos: Tridiagonal): Spectrum | undefined {
  const T = resolvedSteps(lanczos);
  const steps = T.diagonal.length;
  if (steps === 0) return undefined;
  const { values } = tridiagonalEigenvalues(arena, { diagonal: T.diagonal.slice(0, MOST_RITZ_VALUES), off: T.off });
  if (steps > MOST_RITZ_VALUES) values.push(tridiagonalEigenvalue(T, 0), tridiagonalEigenvalue(T, steps - 1));
  values.sort((a, b) => a - b);
  return spectrumOf('ritz', values);
}
