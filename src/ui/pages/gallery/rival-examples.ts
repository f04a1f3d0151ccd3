// The gallery's shelves of the classical iterations, and of the methods without overlap.
import type { SetupInput } from '../../../experiment/setup/setup.ts';
import { box, grid, overlap, schwarz, squares } from '../common/shorthand.ts';
import type { Example } from './featured.ts';

const strips = {
  mesh: { cells: [64, 32], size: [2, 1] },
  coarseMesh: squares(32),
  medium: { kind: 'blank' },
} satisfies SetupInput;

const repeated = (localSolves: 'multiplicative' | 'restricted' | 'optimised' | 'additive') =>
  schwarz('none', { ...overlap(2), localSolves, acceleration: 'none' });

export const classical: Example[] = [
  {
    title: 'Schwarz’s alternating method',
    note: 'Press play. Each strip takes its boundary values from the other. Solving both at once takes twice the steps.',
    ...strips,
    solvers: [repeated('multiplicative'), repeated('restricted')],
    view: { stage: 'replay', step: 1, turn: 1, rightPlot: 'factors', overlays: ['subdomain'] },
  },
  {
    title: 'Robin conditions',
    note: 'Passing on flux as well as value kills the long waves, and divides the count by more than four.',
    ...strips,
    solvers: [repeated('optimised'), repeated('restricted')],
    view: { stage: 'replay', step: 1, rightPlot: 'factors', overlays: ['subdomain'] },
  },
  {
    title: 'Corrected twice',
    note: 'Without CG, additive Schwarz flips the error in the overlap for ever. Its restricted form converges.',
    ...strips,
    maxIterations: 60,
    solvers: [repeated('additive'), repeated('restricted')],
    view: { stage: 'replay', step: 20, turnError: true, overlays: [] },
  },
  {
    title: 'Dirichlet meets Neumann',
    note: 'The Neumann side conducts ten times as well, so θ = 0.9 is fast. Swap the sides, and it diverges.',
    ...strips,
    medium: { kind: 'formula', alpha: 'if(x < 1, left, right)' },
    parameters: { left: 1, right: 10 },
    solvers: [0.9, 0.5].map((relaxation) => ({ kind: 'dirichlet-neumann', relaxation })),
    view: { stage: 'replay', turn: 2, rightPlot: 'factors', overlays: [] },
  },
];

const pieces = { mesh: grid(64), coarseMesh: squares(16) };

export const withoutOverlap: Example[] = [
  {
    title: 'From Schur to BDDC',
    note: 'Neumann solves alone make κ worse, as the pieces float. With a coarse space it is below 4.',
    ...pieces,
    coarseMesh: squares(8),
    medium: { kind: 'blank' },
    solvers: [
      { kind: 'schur' },
      { kind: 'neumann-neumann', coarse: 'none' },
      { kind: 'neumann-neumann' },
      { kind: 'bddc' },
    ],
    view: { stage: 'structure', method: 3, overlays: [] },
  },
  {
    title: 'Torn and averaged',
    note: 'Equal weights bend the stiff bars, at over fifty times the energy. Deluxe weights leave them flat.',
    ...pieces,
    medium: { kind: 'blank', contrast: 1e4 },
    paint: [box([0, 3], [3, 12], { repeat: true })],
    solvers: (['multiplicity', 'deluxe'] as const).map((scaling) => ({ kind: 'bddc', primal: 'vertices', scaling })),
    view: { stage: 'torn', overlays: ['coarse-mesh'] },
  },
  {
    title: 'FETI-DP closes the gaps',
    note: 'Press play. The pieces start apart, and fluxes pull them together. The spectrum is that of BDDC.',
    ...pieces,
    medium: { kind: 'log-normal', variance: 3, correlationLength: 0.1, spectral: true },
    solvers: [
      { kind: 'feti-dp', primal: 'vertices' },
      { kind: 'bddc', primal: 'vertices' },
    ],
    view: { stage: 'replay', step: 1, overlays: ['coarse-mesh'] },
  },
  {
    title: 'Channels across the edges',
    note: 'Edge means cannot hold several channels at once. An eigenproblem on each edge finds them.',
    ...pieces,
    medium: { kind: 'layers', count: 16 },
    solvers: [{ kind: 'bddc' }, { kind: 'bddc', primal: 'edges' }, schwarz('agdsw', overlap(2))],
    view: { stage: 'edge-spectra', at: [0.5, 0.375], overlays: ['coarse-mesh'] },
  },
];
