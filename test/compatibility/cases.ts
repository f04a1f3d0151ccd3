import { solvers } from '../../src/core/catalogue.ts';
import { boundaries } from '../../src/core/fem/boundaries.ts';
import { media } from '../../src/core/media/registry.ts';
import { CELLS, variantsOf } from '../support/variants.ts';

const mesh = { cells: CELLS };
const direct = [{ kind: 'direct' }];
// prettier-ignore
const paint = [
  { points: [[2, 3], [20, 17], [30, 4]] },
  { tool: 'box', value: 50, points: [[4, 15], [9, 20]] },
  { tool: 'fill', value: 'low', points: [[5, 16]] },
  { value: 'erase', width: 4, points: [[10, 8]], cells: [16, 12] },
  { points: [[1, 1], [2, 1]], repeat: true },
];

/** Setup files that leave as much as they can to the defaults. */
export const files = [
  {},
  ...variantsOf(media).map((medium) => ({
    mesh,
    medium,
    solvers: direct,
  })),
  ...variantsOf(solvers).map((solver) => ({ mesh, medium: { kind: 'log-normal', variance: 1 }, solvers: [solver] })),
  ...variantsOf(boundaries).map((boundary) => ({
    mesh,
    boundary,
    wells: [{ at: [0.3, 0.6], rate: 2 }],
    solvers: direct,
  })),
  { mesh, medium: { kind: 'blank' }, paint, solvers: direct },
  { mesh, coarseMesh: { ratio: 5 }, medium: { kind: 'l-shapes', contrast: 100 } },
  {
    mesh: { ...mesh, size: [3, 2], element: 'q1' },
    coarseMesh: { shape: 'squares' },
    medium: { kind: 'clipped', contrast: 100 },
    scale: 1e-15,
    anisotropy: 0.5,
  },
  ...[
    { medium: { kind: 'log-normal', spectral: true } },
    {
      medium: { kind: 'log-normal', covariance: 'matern', smoothness: 2.5, crossLength: 0.2, angle: 30, contrast: 100 },
    },
    { medium: { kind: 'clipped', spectral: true, fraction: 0.3, contrast: 100 } },
    { medium: { kind: 'formula', alpha: '2 + sin(2pi x)^2 - -y/3 + (0.2 < x <= a ? 10 : mod(-y, 0.3)) + 2^-x^2' } },
    {
      medium: { kind: 'values', values: [1, 9, 4, 7], vertical: [2, 1, 8, 3], shape: [2, 2] },
      anisotropy: 'b + x',
      direction: '90y',
      parameters: { b: 0.1 },
    },
    {
      medium: {
        kind: 'values',
        values: [...Array(4000).keys()].map((k) => 1 + (k % 7)),
        shape: [80, 50],
        coarsening: 'harmonic',
        contrast: 50,
      },
    },
    {
      boundary: {
        kind: 'sides',
        source: 'x',
        left: { value: 'y' },
        bottom: { value: 2 },
        right: { flux: 3 },
        top: { value: 1, transfer: 5 },
      },
    },
    { boundary: { kind: 'sides', source: 'x^2', left: { flux: '-1/3' } } },
    {
      solvers: [
        {
          kind: 'schwarz',
          coarseSpace: {
            kind: 'multiscale',
            edits: [
              { direction: 'horizontal', values: [0.9, 0.1] },
              { direction: 'diagonal', from: [1, 1], values: [1] },
            ],
          },
        },
      ],
    },
  ].map((file) => ({ mesh, medium: { kind: 'blank' }, solvers: direct, ...file })),
].map((file) => ({ version: 1, ...file }));
