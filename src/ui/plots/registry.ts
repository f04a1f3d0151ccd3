import type { Tab } from '../controls/Pane.tsx';
import { Residuals, ResidualTools } from './Residuals.tsx';
import { Spectra, SpectrumTools } from './Spectra.tsx';

export const leftPlots: Tab[] = [
  {
    id: 'residuals',
    label: 'Residual history',
    help:
      'Solid: the residual that the solver updates and stops on. Dashed: $f - Au_k$, recomputed. Grey: the tolerance. ' +
      'Dotted, on request: $2\\left(\\frac{\\sqrt\\kappa - 1}{\\sqrt\\kappa + 1}\\right)^k$, which bounds the error’s energy norm, not the residual.',
    View: Residuals,
    Tools: ResidualTools,
  },
];

export const rightPlots: Tab[] = [
  {
    id: 'spectrum',
    label: 'Spectrum of M⁻¹A',
    help:
      'Ritz values come from the solve itself, and lie inside the spectrum of $M^{-1}A$. Settled values come from Lanczos with a ' +
      'random start: both ends, and whatever else has converged. The whole spectrum comes from the dense matrix.',
    View: Spectra,
    Tools: SpectrumTools,
  },
];
