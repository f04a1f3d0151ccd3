import { tridiagonalEigenvalue, tridiagonalEigenvalues, type Tridiagonal } from '../linalg/tridiagonal.ts';
import type { Arena } from '../runtime/arena.ts';

/** Eigenvalues of the preconditioned matrix M⁻¹A. */
export interface Spectrum {
  /**
   * - `ritz`: from the solve itself. They lie inside the spectrum, so their κ is a lower estimate.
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

/** Rounding cannot tell an eigenvalue below ε λmax from zero, so none is reported as less. */
export function spectrumOf(kind: Spectrum['kind'], ascending: number[]): Spectrum {
  const largest = ascending[ascending.length - 1];
  const values = ascending.map((value) => Math.max(value, Number.EPSILON * largest));
  return { kind, values, condition: largest / values[0] };
}

/** All Ritz values cost the square of the step count. Beyond this, they are those of the first steps, and the two ends. */
const MOST_RITZ_VALUES = 1000;

export function ritzSpectrum(arena: Arena, T: Tridiagonal): Spectrum | undefined {
  const steps = T.diagonal.length;
  if (steps === 0) return undefined;
  const { values } = tridiagonalEigenvalues(arena, { diagonal: T.diagonal.slice(0, MOST_RITZ_VALUES), off: T.off });
  if (steps > MOST_RITZ_VALUES) values.push(tridiagonalEigenvalue(T, 0), tridiagonalEigenvalue(T, steps - 1));
  values.sort((a, b) => a - b);
  return spectrumOf('ritz', values);
}
