import { boundaries } from '../../src/core/fem/boundaries.ts';
import { media } from '../../src/core/media/registry.ts';
import { solvers } from '../../src/core/catalogue.ts';
import { variantsOf } from '../support/variants.ts';

const mesh = { cells: [32, 24] };
const direct = [{ kind: 'direct' }];
const values = Array.from({ length: 32 * 24 }, (_, k) => 1 + ((k * k) % 7));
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
    medium: medium.kind === 'values' ? { ...medium, values } : medium,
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
].map((file) => ({ version: 1, ...file }));
