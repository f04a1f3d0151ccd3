/** Eigenvalues of the preconditioned matrix M⁻¹A. */
export interface Spectrum {
  /**
   * - `ritz`: from the solve itself. They lie inside the spectrum, so their κ is a lower estimate.
   * - `settled`: by Lanczos from a random start. Both ends, and whatever else has converged, each once.
   * - `whole`: every eigenvalue, from the dense matrix.
   */
  kind: 'ritz' | 'settled' | 'whole';
  /** Ascending. */
  values: number[];
  condition: number;
}

/** The whole spectrum is offered up to this many unknowns. */
export const WHOLE_SPECTRUM_LIMIT = 1200;
