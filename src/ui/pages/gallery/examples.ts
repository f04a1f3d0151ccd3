import { box, grid, overlap, schwarz, squares } from '../common/shorthand.ts';
import { featured, type Example } from './featured.ts';
import { own } from './own-examples.ts';
import { classical, withoutOverlap } from './rival-examples.ts';

const mesh = grid(64);
const blank = { kind: 'blank' } as const;
const rock = { kind: 'log-normal', variance: 20, correlationLength: 1 / 16 } as const;
const straightEdges = schwarz({ kind: 'multiscale', edges: 'linear' });
const byAggregates = { subdomains: { kind: 'aggregates' } } as const;
const byPartition = { subdomains: { kind: 'partition' } } as const;

const basics: Example[] = [
  featured.levels,
  {
    title: 'One eigenvalue for each island',
    note: 'Three islands leave exactly three tiny eigenvalues after Jacobi’s scaling.',
    mesh: grid(24),
    medium: blank,
    paint: [box([3, 4], [8, 9]), box([14, 6], [19, 9]), box([8, 15], [16, 19])],
    solvers: [{ kind: 'cg' }, { kind: 'jacobi' }],
    view: { stage: 'solution', spectrum: 'whole', overlays: [] },
  },
  {
    title: 'Wider overlap',
    note: 'Each doubling of the overlap about halves κ, and λmax stays at 4.',
    mesh,
    coarseMesh: squares(16),
    medium: blank,
    solvers: [1, 2, 4].map((layers) => schwarz('none', overlap(layers))),
    view: { stage: 'structure', overlays: ['coarse-mesh', 'subdomain'] },
  },
  {
    title: 'Add, restrict or take turns',
    note: 'Subdomains that take turns need the fewest iterations.',
    mesh,
    coarseMesh: squares(8),
    medium: { kind: 'log-normal', variance: 1 },
    solvers: (['additive', 'restricted', 'multiplicative', 'symmetric-multiplicative'] as const).map((localSolves) =>
      schwarz('none', { ...overlap(2), localSolves }),
    ),
    view: { stage: 'structure' },
  },
  {
    title: 'Steps or slopes',
    note: 'Piecewise constants have more functions than the hats, and twice the iterations.',
    mesh,
    medium: blank,
    solvers: [schwarz('piecewise-constant'), schwarz('linear')],
  },
  {
    title: 'A row of layers',
    note: 'In 1D the multiscale solution is exact at the coarse nodes. The linear one misses by over 90%.',
    mesh,
    coarseMesh: squares(16),
    medium: { kind: 'layers', direction: 'vertical', count: 13, contrast: 100 },
    solvers: [schwarz('linear'), schwarz('multiscale')],
    view: { stage: 'one-dimension' },
  },
];

const islands: Example[] = [
  featured.islands,
  {
    title: 'Islands on the diagonals',
    note: 'Straight edge values cut through the islands. Oscillatory ones stay level on them.',
    mesh,
    medium: { kind: 'diagonal-islands' },
    solvers: [straightEdges, schwarz('multiscale')],
  },
  featured.lShapes,
  {
    title: 'Fine islands need two layers',
    note: 'The same good coarse space fails with one layer of overlap and works with two.',
    mesh,
    medium: { kind: 'fine-islands' },
    solvers: [schwarz('multiscale', overlap(1)), schwarz('multiscale', overlap(2))],
  },
  {
    title: 'Fine islands, one cell higher',
    note: 'Moved up by one cell, the fine islands break the multiscale space, but not the minimiser.',
    mesh,
    medium: blank,
    paint: [0, 2, 4, 6].flatMap((i) => [1, 3, 5, 7].map((j) => box([i, j], [i, j], { repeat: true }))),
    solvers: [schwarz('multiscale'), schwarz('energy-minimising')],
  },
  {
    title: 'Layers that fit the coarse mesh',
    note: 'The contrast is a million, and linear coarsening still has κ under 4.',
    mesh,
    medium: { kind: 'layers', count: 8 },
    solvers: [schwarz('linear')],
  },
  {
    title: 'A checkerboard',
    note: 'Both coarse spaces have huge energies, yet κ stays under 10: the high squares join up to the boundary.',
    mesh,
    medium: { kind: 'checkerboard' },
    solvers: [schwarz('linear'), schwarz('multiscale')],
    view: { stage: 'energy' },
  },
  {
    title: 'Four ways to the same basis',
    note: 'Of the preconditioners for the multipliers, one-level Schwarz (C) needs under half the iterations of any other.',
    mesh: grid(32),
    solvers: (['A', 'D', 'E', 'C'] as const).map((preconditioner) =>
      schwarz({ kind: 'energy-minimising', preconditioner }, { name: `Preconditioner ${preconditioner}` }),
    ),
    view: { leftPlot: 'multipliers' },
  },
];

const random: Example[] = [
  {
    title: 'Log-normal rock',
    note: 'Functions that follow the medium save a third of the iterations.',
    mesh,
    medium: rock,
  },
  featured.clipped,
  {
    title: 'Additive, hybrid, deflation',
    note: 'Hybrid and deflation share one residual curve, and both beat the additive method.',
    mesh,
    medium: rock,
    solvers: (['additive', 'hybrid', 'deflation'] as const).map((correction) =>
      schwarz('multiscale', { ...overlap(2), correction, start: 'coarse' }),
    ),
  },
  {
    title: 'Below the rounding floor',
    note: 'Deflation diverges. Hybrid and A-DEF2 come to rest.',
    mesh,
    medium: { ...rock, seed: 2 },
    tolerance: 1e-14,
    maxIterations: 300,
    solvers: (['hybrid', 'deflation', 'a-def2'] as const).map((correction) =>
      schwarz('multiscale', { ...overlap(2), correction, start: 'coarse' }),
    ),
  },
  {
    title: 'Aggregates follow the maze',
    note: 'Smoothing the same aggregates saves a quarter of the iterations.',
    mesh,
    medium: { kind: 'clipped', seed: 2 },
    solvers: [
      schwarz({ kind: 'aggregation', smoothing: 0 }, { ...byAggregates, name: 'Plain' }),
      schwarz('aggregation', { ...byAggregates, name: 'Smoothed' }),
    ],
    view: { overlays: ['aggregates', 'support'] },
  },
  {
    title: 'GenEO counts the channels',
    note: 'Several channels cross each subdomain. GenEO adds functions for them, and has by far the smallest κ.',
    mesh,
    coarseMesh: squares(16),
    medium: { kind: 'channels' },
    solvers: (['geneo', 'gdsw', 'multiscale'] as const).map((space) => schwarz(space, overlap(2))),
    view: { stage: 'geneo' },
  },
  {
    title: 'Vertices alone',
    note: 'Reduced GDSW shares each edge between its ends. With under a third of the functions, its κ is less than twice as large.',
    mesh,
    coarseMesh: squares(8),
    medium: { kind: 'interior-islands' },
    solvers: (['rgdsw', 'gdsw'] as const).map((space) => schwarz(space, overlap(2))),
  },
  {
    title: 'Subdomains from a graph',
    note: 'GDSW and GenEO need no coarse mesh. Each more than halves the count on ragged subdomains.',
    mesh,
    medium: { kind: 'log-normal' },
    solvers: (['none', 'gdsw', 'geneo'] as const).map((space) => schwarz(space, byPartition)),
    view: { stage: 'structure', overlays: ['subdomains'] },
  },
];

const beyond: Example[] = [
  {
    title: 'The interface iteration',
    note: 'With stiff cores, the multiscale coarse matrix needs under a fifth of the polynomial ones’ iterations.',
    mesh,
    coarseMesh: squares(8),
    medium: { kind: 'periodic' },
    solvers: (['multiscale', 'bilinear', 'linear'] as const).map((coarseSolver) => ({
      kind: 'substructuring',
      coarseSolver,
    })),
    view: { stage: 'structure' },
  },
  {
    title: 'Auxiliary space multigrid',
    note: 'α jumps by up to a million from cell to cell, and a dozen iterations are enough.',
    mesh: grid(64, 'q1'),
    medium: { kind: 'log-uniform', inclusions: 'stiff' },
    solvers: [
      { kind: 'asmg', variant: 'I' },
      { kind: 'asmg', variant: 'II' },
    ],
    view: { stage: 'structure', overlays: [] },
  },
  {
    title: 'Strong in one direction',
    note: 'Anisotropy slows the hats. Aggregation and algebraic multigrid follow the strong connections.',
    mesh,
    medium: blank,
    anisotropy: 1e-3,
    solvers: [schwarz('aggregation'), schwarz('linear'), { kind: 'amg' }],
    view: { stage: 'structure', method: 2, overlays: ['coarse-mesh', 'aggregates'] },
  },
  featured.channels,
  {
    title: 'Two wells in real units',
    note: 'α is near 10⁻¹⁵, as in rock measured in square metres. The counts are the same at any scale.',
    mesh,
    medium: { kind: 'log-normal', variance: 4, correlationLength: 1 / 8, seed: 3 },
    scale: 1e-15,
    boundary: { kind: 'dirichlet', source: 0 },
    wells: [
      { at: [0.25, 0.3], rate: 1e-15 },
      { at: [0.75, 0.7], rate: -1e-15 },
    ],
    solvers: [{ kind: 'amg' }, schwarz('multiscale')],
    view: { stage: 'solution', overlays: [] },
  },
  {
    title: 'Your own numbers',
    note: 'Nine given values, stretched over the mesh. Multigrid finds the direct solver’s answer to six digits.',
    mesh: grid(48),
    medium: { kind: 'values', shape: [3, 3], values: [1, 300, 10, 30, 1e4, 1, 1000, 3, 100] },
    solvers: [{ kind: 'direct' }, { kind: 'amg' }],
    view: { stage: 'solution', overlays: [] },
  },
];

export const shelves = [
  { title: 'First steps', examples: basics },
  { title: 'Islands and layers', examples: islands },
  { title: 'Random media', examples: random },
  { title: 'The classical iterations', examples: classical },
  { title: 'Without overlap', examples: withoutOverlap },
  { title: 'Other solvers, other problems', examples: beyond },
  { title: 'Bring your own', examples: own },
];
