// The gallery's shelf of formulas, conditions, tensors and coarse spaces that a user may bring.
import { grid, overlap, schwarz, squares } from '../common/shorthand.ts';
import type { Example } from './featured.ts';

const mesh = grid(64);
const amg = { kind: 'amg' } as const;
const wave = 'sin(2x + y)';

/** sin πx sin πy at the unknowns of a 16 x 16 mesh, to two decimals. */
const bump = Array.from({ length: 15 * 15 }, (_, unknown) => {
  const along = (index: number) => Math.sin((Math.PI * (index + 1)) / 16);
  return Number((along(unknown % 15) * along(Math.floor(unknown / 15))).toFixed(2));
});

export const own: Example[] = [
  {
    title: 'A lens on a slider',
    note: 'Slide r. While the disc is small, k follows Maxwell’s formula (1 + πr²) / (1 − πr²).',
    medium: { kind: 'formula', alpha: 'if(hypot(x - 0.5, y - 0.5) < r, c, 1)' },
    parameters: { r: 0.2, c: 1e4 },
    boundary: { kind: 'left-to-right' },
    solvers: [schwarz('linear'), schwarz('multiscale')],
    view: { stage: 'solution', overlays: [], sliders: { r: [0, 0.5] } },
  },
  {
    title: 'A manufactured solution',
    note: 'A value, a flux and Robin’s condition, all made to fit u. Halving h divides the error by four.',
    mesh: grid(32),
    medium: { kind: 'formula', alpha: '1 + x' },
    boundary: {
      kind: 'sides',
      source: `5(1 + x) ${wave} - 2cos(2x + y)`,
      left: { flux: '-2cos(y)' },
      right: { value: `${wave} + cos(2 + y)`, transfer: 4 },
      bottom: { value: wave },
      top: { value: wave },
    },
    exact: wave,
    solvers: [amg],
    view: { stage: 'solution', overlays: [] },
  },
  {
    title: 'Fibres at a slant',
    note: 'The flow follows the fibres, so the medium conducts better across than upwards.',
    mesh,
    medium: { kind: 'blank' },
    anisotropy: 0.05,
    direction: '30 + 25sin(2pi x)',
    boundary: { kind: 'left-to-right' },
    solvers: [schwarz('multiscale'), amg],
    view: { stage: 'solution', overlays: [] },
  },
  {
    title: 'A sealed reservoir',
    note: 'Nothing crosses the sides, so the two wells must balance, and u has mean zero.',
    medium: {
      kind: 'log-normal',
      variance: 3,
      covariance: 'matern',
      correlationLength: 0.25,
      crossLength: 0.03,
      angle: 25,
    },
    boundary: { kind: 'sides' },
    wells: [
      { at: [0.15, 0.8], rate: 1 },
      { at: [0.85, 0.2], rate: -1 },
    ],
    solvers: [schwarz('multiscale'), amg],
    view: { stage: 'solution', overlays: [] },
  },
  {
    title: 'Nicolaides, and a little more',
    note: 'Type the generating functions. With x and y beside 1, κ falls by more than half.',
    mesh,
    coarseMesh: squares(8),
    medium: { kind: 'log-normal', variance: 0.5, covariance: 'gaussian', correlationLength: 0.15 },
    solvers: ['1', '1, x, y'].map((functions) => schwarz({ kind: 'generated', functions }, overlap(2))),
  },
  {
    title: 'Flatten it yourself',
    note: 'Drag the values on the diagonal edge until they are level across the island. The energy collapses, and κ falls with it.',
    mesh,
    medium: { kind: 'diagonal-islands' },
    solvers: [
      schwarz(
        {
          kind: 'multiscale',
          edges: 'linear',
          edits: [{ direction: 'diagonal', values: [0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2] }],
        },
        overlap(3),
      ),
    ],
    view: { stage: 'edges' },
  },
  {
    title: 'A basis from elsewhere',
    note: 'One given function, the lowest sine mode, halves κ. Drop a coarse-basis.mtx on the page to try your own.',
    mesh: grid(16),
    coarseMesh: squares(4),
    medium: { kind: 'blank' },
    solvers: [
      schwarz('none', overlap(1)),
      schwarz(
        {
          kind: 'given',
          name: 'sine mode',
          basis: { columns: bump.length, starts: [0, bump.length], indices: [...bump.keys()], values: bump },
        },
        overlap(1),
      ),
    ],
  },
];
