import { isOnTwoStrips } from '../../../experiment/setup/methods.ts';
import { lazyComponent } from '../../shared/controls/Loading.tsx';
import { hasCoarseSpace, someMethod } from '../common/applies.ts';
import type { Tab } from '../common/Pane.tsx';
import { Residuals, ResidualTools } from './Residuals.tsx';
import { Spectra, SpectrumTools } from './Spectra.tsx';

export const leftPlots: Tab[] = [
  {
    id: 'residuals',
    label: 'Residual history',
    help:
      'Solid: the residual that the solver updates. Dashed: $f - Au_k$, recomputed. Grey: the tolerance $\\varepsilon$. ' +
      'The key adds the error, in thick lines; its maximum must fall to $\\sqrt\\varepsilon$. ' +
      'A ring marks where the residual alone would have stopped. ' +
      'Dotted, on request: $2\\left(\\frac{\\sqrt\\kappa - 1}{\\sqrt\\kappa + 1}\\right)^k$, which bounds the error’s energy norm, not the residual.',
    View: Residuals,
    Tools: ResidualTools,
  },
  {
    id: 'multipliers',
    label: 'Multipliers',
    detail: 'The solve that builds the energy-minimising basis',
    help: 'The energy-minimising functions are $A_j^{-1} R_j g$, where $Bg = 1$. The residual of that system is $1 - \\sum_j \\Phi_j$.',
    applies: someMethod(hasCoarseSpace('energy-minimising')),
    View: lazyComponent(() => import('./Multipliers.tsx'), 'MultipliersPlot'),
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
  {
    id: 'factors',
    label: 'Factors',
    detail: 'How fast each wave along the cut dies out',
    help:
      'On two strips, an alternating sweep, two parallel steps or a Dirichlet–Neumann step multiply the wave $\\sin k\\pi y$ of the error by $\\rho$. ' +
      'Dots are measured by giving the method that error. Lines are the formula for linear elements and a uniform $\\alpha$. ' +
      'The additive iteration is left out: it never reduces the error in the overlap.',
    applies: (setup) => setup.solvers.some((solver) => isOnTwoStrips(setup, solver)),
    View: lazyComponent(() => import('./Factors.tsx'), 'FactorsPlot'),
  },
];
