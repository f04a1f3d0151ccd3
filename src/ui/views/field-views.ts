import { lineDriveOf } from '../../experiment/setup/problem-data.ts';
import { lazyComponent } from '../shared/controls/Loading.tsx';
import { hasCoarseSpace, hasEdgeSpectra, isDualPrimal, isKind, someMethod } from './common/applies.ts';
import type { Tab } from './common/Pane.tsx';
import { BasisTools, BasisView, EnergyView, RankStepper } from './fields/Basis.tsx';
import { SolutionTools, SolutionView } from './fields/Solution.tsx';
import { SurfaceSwitch } from './fields/SurfaceSwitch.tsx';

/** The tabs of the pane beside the medium. */
export const fieldViews: Tab[] = [
  {
    id: 'basis',
    label: 'Basis function',
    help:
      'Each method’s coarse function $\\Phi$ at the chosen node, draped with the medium. A good one is flat wherever $\\alpha$ is high. ' +
      'Choose another node with the medium’s crosshair, or by a right-click. Drag to turn; double-click to turn back.',
    View: BasisView,
    Tools: BasisTools,
  },
  {
    id: 'energy',
    label: 'Energy density',
    help: 'Where each coarse function spends its energy $\\int \\alpha\\,|\\nabla\\Phi|^2$. High $\\alpha$ is outlined.',
    View: EnergyView,
    Tools: RankStepper,
  },
  {
    id: 'solution',
    label: 'Solution',
    help: 'The solution $u$ of the method chosen in the table, with lines that follow the flux $-\\alpha\\nabla u$.',
    View: SolutionView,
    Tools: SolutionTools,
  },
  {
    id: 'geneo',
    label: 'GenEO',
    detail: 'Each subdomain’s eigenvalues, against the threshold',
    help:
      'Each subdomain gives the functions $Dv$ whose $\\lambda$ is below the threshold $\\theta$. Drag it, or focus it and use the arrows. ' +
      'With at most $k$ subdomains over an element, $\\kappa \\le k(1 + k/\\theta)$; with the additive correction, $\\kappa \\le (k+1)(2 + (2k+1)k/\\theta)$.',
    applies: someMethod(hasCoarseSpace('geneo')),
    View: lazyComponent(() => import('./method/Geneo.tsx'), 'GeneoView'),
  },
  {
    id: 'torn',
    label: 'Torn function',
    detail: 'A coarse function before and after averaging',
    help:
      'A coarse function of BDDC or FETI-DP has the least energy in each piece, and is joined only at the primal values; red walls mark its tears. ' +
      'Averaging closes them. Weights follows the tear that costs most energy to close.',
    applies: someMethod(isDualPrimal),
    View: lazyComponent(() => import('./method/Torn.tsx'), 'TornView'),
    Tools: BasisTools,
  },
  {
    id: 'edge-spectra',
    label: 'Edge spectra',
    detail: 'Each edge’s eigenvalues, against the threshold',
    help: 'Each edge gives a coarse function for every $\\lambda$ below the threshold. Drag it, or focus it and use the arrows. Click an eigenvalue or an edge for its vectors.',
    applies: someMethod(hasEdgeSpectra),
    View: lazyComponent(() => import('./method/EdgeSpectra.tsx'), 'EdgeSpectraView'),
  },
  {
    id: 'structure',
    label: 'Structure',
    detail: 'Subdomains, aggregates, stars, windows or levels',
    help: 'What the chosen method is made of, drawn over the medium.',
    View: lazyComponent(() => import('./method/Structure.tsx'), 'StructureView'),
  },
  {
    id: 'diagnosis',
    label: 'Why is this slow?',
    detail: 'The slowest mode, its cause, and remedies',
    secondary: true,
    help:
      'The mode that holds the iteration back, with high $\\alpha$ shaded. The background is the $\\alpha$ in which the mode spends its own energy. ' +
      'Each remedy has been tried on this problem; press one to run it beside the original.',
    View: lazyComponent(() => import('./diagnosis/Diagnosis.tsx'), 'DiagnosisView'),
  },
  {
    id: 'mode',
    label: 'Mode',
    detail: 'The eigenvector of a settled eigenvalue',
    secondary: true,
    help: 'The function $v$ with $M^{-1}Av = \\lambda v$, over the medium. Click the spectrum to choose the nearest settled $\\lambda$.',
    View: lazyComponent(() => import('./diagnosis/Mode.tsx'), 'ModeView'),
    Tools: SurfaceSwitch,
  },
  {
    id: 'replay',
    label: 'Replay',
    detail: 'The iterate and the error at each step',
    secondary: true,
    help: 'Press play, or drag along a residual curve. The error is measured against a direct solve, and its colours are scaled anew at each step. A method without Krylov acceleration is shown one solve at a time, and FETI-DP as its pieces close.',
    View: lazyComponent(() => import('./diagnosis/Replay.tsx'), 'ReplayView'),
  },
  {
    id: 'coarse-solution',
    label: 'Coarse solution',
    detail: 'What the coarse space achieves alone',
    secondary: true,
    help: '$u_0 = R_0^T A_0^{-1} R_0 f$ is the best approximation to $u$ that the coarse space holds, in the energy norm.',
    applies: someMethod(isKind('schwarz', 'substructuring')),
    View: lazyComponent(() => import('./diagnosis/Replay.tsx'), 'CoarseSolutionView'),
  },
  {
    id: 'indicators',
    label: 'Indicators',
    detail: 'γ(α) and π(α), and the worst function',
    secondary: true,
    help: 'The papers bound $\\kappa$ by $\\gamma(\\alpha)$, which judges the coarse functions, and $\\pi(\\alpha)$, which judges the overlap. The ring marks the worst.',
    applies: someMethod(isKind('schwarz', 'substructuring', 'amg')),
    View: lazyComponent(() => import('./method/Indicators.tsx'), 'IndicatorsView'),
  },
  {
    id: 'edges',
    label: 'Edit edges',
    detail: 'Drag a multiscale function’s edge values',
    secondary: true,
    help:
      'Drag the values of $\\Phi$ along a coarse edge, or focus one and use the arrows. They snap level with their neighbours. ' +
      'The function at the far end takes $1 - \\Phi$, and both are extended into the cells. Shading marks high $\\alpha$.',
    applies: someMethod(hasCoarseSpace('multiscale')),
    View: lazyComponent(() => import('./method/Edges.tsx'), 'EdgesView'),
    Tools: SurfaceSwitch,
  },
  {
    id: 'one-dimension',
    label: '1D case',
    requires: ['grid', 'coarse'],
    applies: (setup) => lineDriveOf(setup) !== undefined,
    detail: 'Where multiscale coarsening is exact',
    secondary: true,
    help:
      "$-(\\alpha u')' = f$ on the row of cells marked in the medium; rows of constant $\\alpha$ are passed over. " +
      'The multiscale solution is exact at the coarse nodes. Errors are relative.',
    View: lazyComponent(() => import('./method/OneDimension.tsx'), 'OneDimensionView'),
  },
];
