import { powerOfTen } from '../cells/notation.ts';
import { times, type KnownDifference } from '../cells/rules.ts';
import { oneDraw, ofHundred } from '../cells/sampling.ts';
import { defineTable, type Column, type Experiment, type Paper } from '../cells/table.ts';
import {
  clipped,
  condition,
  contrastOfField,
  drawn,
  iterations,
  logNormal,
  multiplierIterations,
  onCells,
  onPatches,
  setupOf,
  type Problem,
  type Solver,
} from './schwarz-setups.ts';

const NAMES = { none: 'One-level', linear: 'Linear', multiscale: 'Multiscale', minimising: 'Energy-minimising' };
const PRECONDITIONERS = ['A', 'D', 'C'] as const;

const unstatedSubdomains: KnownDifference = {
  reason: 'The slide does not state its subdomains, so ours may not be the same.',
  limits: times(1 / 2, 2),
};

type Size = [contrast: number, cells: number];

/** The slides print two small tables side by side: against the contrast, and against the mesh. */
function binary(kind: 'fine-islands' | 'l-shapes', methods: Record<string, (problem: Problem) => Experiment>) {
  const rows = [
    ...[1, 1e2, 1e4, 1e6].map((contrast): Size => [contrast, 256]),
    ...[32, 64, 128, 256].map((cells): Size => [1e6, cells]),
  ];
  const columns = Object.entries(methods).map(([head, run]): Column<Size> => ({
    head,
    cell: ([contrast, cells]) => run({ medium: { kind, contrast }, cells }),
  }));
  return { stubs: ['θ', '1/h'], rows, heads: ([contrast, cells]: Size) => [powerOfTen(contrast), cells], columns };
}

const solves = (...spaces: (keyof typeof NAMES)[]) =>
  Object.fromEntries(
    spaces.map((space) => [NAMES[space], (problem: Problem) => iterations(problem, onPatches(space))]),
  );

const linearOnIslands = (contrast: number) =>
  condition({ medium: { kind: 'fine-islands', contrast }, cells: 512 }, onPatches('linear'));

const otherAggregates: KnownDifference = {
  reason:
    'The slide gives the radius and the threshold, but not how aggregates are seeded, merged, smoothed or grouped into subdomains.',
  limits: times(1 / 2, 2),
};
const otherMultigrid: KnownDifference = {
  reason:
    'The slide’s multigrid is of aggregation type. Ours is classical Ruge-Stüben multigrid, which needs fewer iterations.',
  limits: times(0, 1),
};

const AGGREGATION: Solver = {
  kind: 'schwarz',
  coarseSpace: { kind: 'aggregation', radius: 2, threshold: 0.67 },
  subdomains: { kind: 'aggregates', radius: 2, threshold: 0.67 },
};

const countOnClipped = (head: string, solver: Solver, known: KnownDifference): Column<number> => ({
  group: 'CG iterations',
  head,
  cell: (contrast) => ({ ...iterations({ medium: clipped(contrast) }, solver), sampling: oneDraw, known }),
});

const timeOnClipped = (head: string, solver: Solver): Column<number> => ({
  group: 'Seconds',
  head,
  cell: (contrast) => ({ setup: setupOf({ medium: clipped(contrast) }, solver), measure: 'seconds' }),
});

const tables = [
  defineTable({
    id: 'slides-linear',
    label: 'Linear coarsening',
    caption:
      'Condition number κ and indicator γ = max δ² ‖α |∇Φ|²‖ of linear coarsening against the contrast θ: h = 1/512, H = 8h.',
    reading: 'The “binary medium” is taken to be the fine islands, with vertex patches as subdomains.',
    stubs: ['θ'],
    rows: [1, 10, 1e2, 1e3, 1e4, 1e5],
    heads: (contrast) => [powerOfTen(contrast)],
    quick: { rows: 3 },
    columns: [
      { head: 'κ', cell: (contrast) => ({ ...linearOnIslands(contrast), known: unstatedSubdomains }) },
      { head: 'γ', cell: (contrast) => ({ ...linearOnIslands(contrast), measure: 'pointwiseIndicator' }) },
    ],
    printed: `
      5.2  2
      9.1  20
      58.1 200
      471  2000
      1821 2.0e4
      2561 2.0e5`,
  }),
  defineTable({
    id: 'slides-islands',
    label: 'Fine islands',
    caption: 'CG iterations on the fine-scale binary medium, against the contrast θ and the mesh: H = 8h.',
    ...binary('fine-islands', solves('none', 'linear', 'minimising')),
    printed: `
      79 13  13
      80 63  14
      84 113 14
      87 115 14
      15 19  13
      23 33  14
      45 59  14
      87 115 14`,
  }),
  defineTable({
    id: 'slides-l-shapes',
    label: 'L-shapes',
    caption: 'CG iterations on L-shaped inclusions, against the contrast θ and the mesh: H = 8h.',
    ...binary('l-shapes', solves('linear', 'multiscale', 'minimising')),
    printed: `
      13  13  13
      64  46  29
      167 157 32
      179 162 32
      29  26  21
      48  48  26
      89  88  29
      179 162 32`,
  }),
  defineTable({
    id: 'slides-log-normal',
    label: 'Log-normal field',
    caption: 'CG iterations on log-normal fields: h = 1/256, λ = 4h.',
    reading:
      'The contrasts are those of Graham and Scheichl’s Table 9, so its method and its means are taken too, but with δ = 4h, which comes nearest.',
    stubs: ['σ²'],
    rows: [0, 4, 8, 12],
    heads: (variance) => [variance],
    quick: { rows: 2 },
    columns: [
      { head: 'Contrast', cell: (variance) => contrastOfField(variance, 'mean') },
      ...(['linear', 'multiscale', 'minimising'] as const).map((space) => ({
        head: NAMES[space],
        cell: (variance: number) => ({
          ...drawn(ofHundred('mean'), iterations({ medium: logNormal(variance) }, onCells(space, 2))),
          known: unstatedSubdomains,
        }),
      })),
    ],
    printed: `
      1.0    | 22  22 23
      3.3e7  | 65  46 44
      5.2e10 | 121 65 62
      1.6e13 | 199 86 81`,
  }),
  defineTable({
    id: 'slides-multipliers',
    label: 'Multipliers, fine islands',
    caption: 'CG iterations for the multiplier system with preconditioners A, D and C, on fine islands: H = 8h.',
    ...binary(
      'fine-islands',
      Object.fromEntries(
        PRECONDITIONERS.map((head) => [head, (problem: Problem) => multiplierIterations(problem, head)]),
      ),
    ),
    printed: `
      53 43  10
      70 108 10
      71 119 9
      71 37  9
      18 33  10
      31 37  10
      52 38  10
      71 37  9`,
  }),
  defineTable({
    id: 'slides-multipliers-log-normal',
    label: 'Multipliers, log-normal',
    caption: 'CG iterations for the multiplier system with preconditioners A, D and C, on log-normal fields.',
    reading:
      'The slide gives no mesh. Its first row is that of h = 1/128 and H = 8h; λ = 4h is taken from the earlier slide.',
    stubs: ['σ²'],
    rows: [0, 2, 4, 8, 12, 16],
    heads: (variance) => [variance],
    quick: { rows: 3 },
    columns: PRECONDITIONERS.map((head) => ({
      head,
      cell: (variance: number) =>
        drawn(oneDraw, multiplierIterations({ medium: logNormal(variance, 4 / 128), cells: 128 }, head)),
    })),
    printed: `
      38   44   10
      96   94   13
      138  164  14
      >200 >200 15
      >200 >200 16
      >200 >200 16`,
  }),
  defineTable({
    id: 'slides-aggregation',
    label: 'Aggregation',
    caption:
      'Additive Schwarz on aggregates, beside algebraic multigrid, linear coarsening and a direct solver, on a clipped field: h = 1/256, λ = 1/64.',
    reading:
      'The slide’s comparators are the programs AAMG, DOUG and UMFPACK. Our aggregates’ indicators are smoothed twice; left as they are, they take 43 to 53 iterations. Our linear coarsening has vertex patches and H = 8h.',
    stubs: ['Contrast'],
    rows: [15, 220, 3300, 49000],
    heads: (contrast) => [contrast],
    columns: [
      countOnClipped('Aggregation', AGGREGATION, otherAggregates),
      countOnClipped('Multigrid', { kind: 'amg' }, otherMultigrid),
      countOnClipped('Linear', onPatches('linear'), unstatedSubdomains),
      timeOnClipped('Aggregation', AGGREGATION),
      timeOnClipped('Multigrid', { kind: 'amg' }),
      timeOnClipped('Direct', { kind: 'direct' }),
    ],
    printed: `
      24 14 32  | 2.12 1.35 1.85
      27 29 89  | 2.14 2.44 1.70
      29 25 296 | 2.34 2.10 1.33
      26 25 498 | 2.41 2.10 4.88`,
  }),
];

export const slides: Paper = {
  id: 'slides',
  authors: 'Scheichl',
  title: 'Energy minimising coarse spaces for multiscale elliptic PDEs',
  source: 'Slides, LMS Durham Symposium (2008)',
  tables,
};
