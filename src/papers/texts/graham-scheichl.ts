import { powerOfTen } from '../cells/notation.ts';
import { secondImplementation, THREE_PERCENT, times, type KnownDifference, type Tolerance } from '../cells/rules.ts';
import { ofHundred } from '../cells/sampling.ts';
import { defineTable, inGroup, type Column, type Experiment, type Paper } from '../cells/table.ts';
import {
  condition,
  contrastOfField,
  drawn,
  iterations,
  logNormal,
  onCells,
  setupOf,
  type Correction,
  type Medium,
  type Space,
} from './schwarz-setups.ts';

const example1 = (contrast = 1e6): Medium => ({ kind: 'interior-islands', contrast });
const example2 = (contrast = 1e6): Medium => ({ kind: 'fine-islands', contrast });

const byContrast = { stubs: ['α̂'], rows: [1, 1e2, 1e4, 1e6], heads: (contrast: number) => [powerOfTen(contrast)] };
const byMesh = { stubs: ['1/h'], rows: [128, 256, 512, 1024], heads: (cells: number) => [cells], quick: { upTo: 256 } };

const threeQuarters: KnownDifference = {
  reason:
    'The print is 3/4 of the largest energy of a basis function: 3 where the definition gives 4 for α = 1. The lab follows the definition.',
  limits: times((4 / 3) * 0.99, (4 / 3) * 1.01),
};
const fullOverlap: KnownDifference = {
  reason: 'Where δ = H, an independent SciPy implementation also finds 7.1. The cause is not known.',
  limits: () => THREE_PERCENT.limits(7.1),
};
const additiveAbove: KnownDifference = {
  reason:
    'The additive condition numbers of this table come out about 3% above the print, in an independent SciPy implementation too.',
  limits: times(1, 1.04),
};

const NAMES = { none: 'One-level', linear: 'Linear', multiscale: 'Multiscale' };
type Example = (contrast: number) => Medium;

const kappa = (example: Example, space: keyof typeof NAMES, layers: number): Column<number> => ({
  group: NAMES[space],
  head: 'κ',
  cell: (contrast) => condition({ medium: example(contrast) }, onCells(space, layers)),
});

const gamma = (example: Example, space: keyof typeof NAMES, layers: number): Column<number> => ({
  group: NAMES[space],
  head: 'γ',
  cell: (contrast) => ({
    ...kappa(example, space, layers).cell(contrast),
    measure: 'largestEnergy',
    known: threeQuarters,
  }),
});

const additiveAndHybrid = (space: 'linear' | 'multiscale'): Column<number>[] =>
  inGroup(NAMES[space], [
    { head: 'κ additive', cell: (contrast) => ({ ...kappa(example2, space, 2).cell(contrast), known: additiveAbove }) },
    { head: 'κ hybrid', cell: (contrast) => condition({ medium: example2(contrast) }, onCells(space, 2, 'hybrid')) },
  ]);

/** The one-level method, then each correction with linear and with multiscale coarsening. */
function methods(
  corrections: Correction[],
  cell: (row: number, space: Space, correction: Correction) => Experiment,
): Column<number>[] {
  const twoLevel = (['linear', 'multiscale'] as const).flatMap((space) =>
    corrections.map((correction) => ({
      group: NAMES[space],
      head: correction,
      cell: (row: number) => cell(row, space, correction),
    })),
  );
  return [{ head: NAMES.none, cell: (row) => cell(row, 'none', 'additive') }, ...twoLevel];
}

/** `second` has the counts of an independent implementation, where they are not the printed ones. */
const counts = (medium: Medium, layers: number, second: Partial<Record<string, number>>) =>
  methods(['additive', 'hybrid', 'deflation'], (cells, space, correction) => {
    // Deflation has the hybrid's iterates.
    const count = second[`${cells} ${space} ${correction === 'additive' ? correction : 'hybrid'}`];
    const known = count === undefined ? undefined : secondImplementation(count);
    return { ...iterations({ medium, cells }, onCells(space, layers, correction)), known };
  });

const timings = methods(['additive', 'hybrid'], (cells, space, correction) => ({
  setup: setupOf({ medium: example2(), cells }, onCells(space, 2, correction)),
  measure: 'seconds',
})).flatMap(({ group, head, cell }) =>
  inGroup<number>(group ? `${group} ${head}` : head, [
    { head: 'total', cell },
    { head: 'setup', cell: (cells) => ({ ...cell(cells), measure: 'setupSeconds' }) },
  ]),
);

const RELAPSE: Record<string, Tolerance> = {
  hybrid: { text: 'the true residual ends within 10 times its least value', limits: () => [1, 10] },
  deflation: { text: 'the true residual ends over 100 times its least value', limits: () => [100, Infinity] },
};

const tables = [
  defineTable({
    id: 'gs-1',
    label: 'Table 1',
    caption: 'Condition number κ and coarse space indicator γ on interior islands: h = 1/256, H = 8h, δ = 2h.',
    ...byContrast,
    columns: [
      kappa(example1, 'none', 1),
      kappa(example1, 'linear', 1),
      gamma(example1, 'linear', 1),
      kappa(example1, 'multiscale', 1),
      gamma(example1, 'multiscale', 1),
    ],
    printed: `
      8410 | 22.0  3.0    | 22.0 3.0
      6100 | 111.0 40.1   | 17.7 4.26
      6040 | 3870  3.75e3 | 17.6 4.31
      6040 | 6000  3.75e5 | 17.6 4.31`,
  }),
  defineTable({
    id: 'gs-2',
    label: 'Table 2',
    caption:
      'Condition numbers of multiscale coarsening against overlap δ and coarse size H: interior islands, h = 1/256, α̂ = 10⁶.',
    reading:
      'Ours are settled Lanczos values. A short run stays below them: the solve’s own estimate is 9.86 where 9.8 is printed and we find 10.2.',
    stubs: ['δ'],
    rows: [2, 4, 8, 16],
    heads: (overlap) => [`${overlap}h`],
    columns: [8, 16, 32, 64].map((ratio) => ({
      head: `H = ${ratio}h`,
      cell: (overlap: number) => ({
        ...condition({ medium: example1(), ratio }, onCells('multiscale', overlap / 2)),
        known: overlap === ratio ? fullOverlap : undefined,
      }),
    })),
    printed: `
      17.6 33.2 62.4 115.4
      9.9  17.9 32.8 59.4
      6.4  9.9  17.7 31.4
      -    6.4  9.8  17.1`,
  }),
  defineTable({
    id: 'gs-3',
    label: 'Table 3',
    caption: 'Condition numbers as the mesh is refined: interior islands, H = 8h, δ = 2h, α̂ = 10⁶.',
    ...byMesh,
    columns: (['none', 'linear', 'multiscale'] as const).map((space) => ({
      head: NAMES[space],
      cell: (cells: number) => condition({ medium: example1(), cells }, onCells(space, 1)),
    })),
    printed: `
      1510  1510  17.5
      6040  6000  17.6
      24160 23630 17.7
      96640 88680 17.7`,
  }),
  defineTable({
    id: 'gs-4',
    label: 'Table 4',
    caption: 'Too little overlap for fine islands, so that no method is robust: h = 1/256, H = 8h, δ = 2h.',
    ...byContrast,
    reading:
      'A Lanczos value cannot exceed the true κ, so where ours is the larger, the print is a lower estimate. Our one-level estimate passes the printed 5.11·10⁶ between steps 100 and 200.',
    quick: { rows: 2 },
    columns: [
      kappa(example2, 'none', 1),
      kappa(example2, 'linear', 1),
      kappa(example2, 'multiscale', 1),
      gamma(example2, 'multiscale', 1),
    ],
    printed: `
      8.41e3 | 2.20e1 | 2.20e1 3.0
      6.40e4 | 2.36e2 | 2.31e2 7.9
      5.11e6 | 2.13e4 | 2.07e4 8.0
      >1e8   | >1e6   | >1e6   8.0`,
  }),
  defineTable({
    id: 'gs-5',
    label: 'Table 5',
    caption: 'Fine islands with twice the overlap, additive and hybrid: h = 1/256, H = 8h, δ = 4h.',
    ...byContrast,
    columns: [
      kappa(example2, 'none', 2),
      ...additiveAndHybrid('linear'),
      ...additiveAndHybrid('multiscale'),
      gamma(example2, 'multiscale', 2),
    ],
    printed: `
      3300 | 11.9  10.4 | 11.9 10.4 3.0
      3430 | 116.0 43.1 | 12.0 10.4 7.9
      3440 | 2650  1840 | 12.0 10.4 8.0
      3440 | 3430  3410 | 12.0 10.4 8.0`,
  }),
  defineTable({
    id: 'gs-6',
    label: 'Table 6',
    caption: 'CG iterations on interior islands: H = 8h, δ = 2h, α̂ = 10⁶.',
    reading:
      'We stop at the stated tolerance, 10⁻⁶. The printed counts of linear coarsening are ours for 10⁻⁷, within 4% on every mesh. Why the additive multiscale ones are higher than ours is not known.',
    ...byMesh,
    columns: counts(example1(), 1, {
      '256 linear additive': 143,
      '256 linear hybrid': 135,
      '256 multiscale additive': 20,
    }),
    printed: `
      77  | 79  76  76  | 22 21 21
      153 | 150 145 145 | 22 20 20
      292 | 287 287 287 | 20 19 19
      586 | 574 573 575 | 21 18 18`,
  }),
  defineTable({
    id: 'gs-7',
    label: 'Table 7',
    caption: 'CG iterations on fine islands: H = 8h, δ = 4h, α̂ = 10⁶.',
    ...byMesh,
    columns: counts(example2(), 2, { '256 none additive': 154 }),
    printed: `
      77  | 100 102 102 | 22 26 26
      144 | 185 187 185 | 22 24 24
      292 | 355 362 362 | 22 21 21
      534 | 681 730 729 | 21 21 21`,
  }),
  defineTable({
    id: 'gs-8',
    label: 'Table 8',
    caption: 'Seconds for the runs of Table 7. The printed times are of a 3 GHz Pentium 4.',
    ...byMesh,
    columns: timings,
    printed: `
      0.65 0.06 | 0.87 0.06 | 0.95 0.06 | 0.26 0.07 | 0.30 0.07
      4.71 0.21 | 6.68 0.26 | 7.16 0.26 | 1.11 0.31 | 1.23 0.31
      38.8 0.87 | 52.6 1.12 | 57.1 1.12 | 4.63 1.31 | 4.71 1.31
      286  3.55 | 409  4.97 | 470  4.97 | 18.8 5.72 | 19.7 5.72`,
  }),
  defineTable({
    id: 'gs-9',
    label: 'Table 9',
    caption: 'Mean CG iterations on log-normal fields: h = 1/256, H = δ = 8h, λ = 4h.',
    reading:
      'The printed contrast is taken to be a mean too. At σ² = 0 the printed additive count, 18, is ours for a start from zero.',
    stubs: ['σ²'],
    rows: [0, 2, 4, 8, 12, 16, 20],
    heads: (variance) => [variance],
    quick: { rows: 3 },
    columns: [
      { head: 'Contrast', cell: (variance) => contrastOfField(variance, 'mean') },
      ...methods(['additive', 'hybrid'], (variance, space, correction) =>
        drawn(ofHundred('mean'), iterations({ medium: logNormal(variance) }, onCells(space, 4, correction))),
      ),
    ],
    printed: `
      1.0    | 77   | 18  14  | 18 14
      1.9e5  | 180  | 30  18  | 23 16
      3.3e7  | 252  | 44  25  | 28 19
      5.2e10 | 453  | 85  47  | 39 25
      1.6e13 | 730  | 145 80  | 51 32
      2.1e15 | 1021 | 231 128 | 64 40
      1.5e17 | 1345 | 349 193 | 79 48`,
  }),
  defineTable({
    id: 'gs-fig-3',
    label: 'Figure 3',
    caption:
      'Rounding makes deflation diverge while the hybrid method holds: a log-normal field with σ² = 20, h = 1/256, λ = 4h.',
    reading:
      'The method is taken to be Table 9’s multiscale one, run to a tolerance of 10⁻¹⁴. Our number is the last true residual over the least.',
    figure: true,
    stubs: ['σ²'],
    rows: [20],
    heads: (variance) => [variance],
    columns: (['hybrid', 'deflation'] as const).map((correction) => ({
      head: correction === 'hybrid' ? 'Hybrid' : 'Deflation',
      cell: (variance: number): Experiment => ({
        setup: {
          ...setupOf({ medium: logNormal(variance) }, onCells('multiscale', 4, correction)),
          tolerance: 1e-14,
        },
        measure: 'relapse',
        tolerance: RELAPSE[correction],
      }),
    })),
    printed: 'levels_off diverges',
  }),
];

export const grahamScheichl: Paper = {
  id: 'gs',
  authors: 'Graham and Scheichl',
  title: 'Robust domain decomposition algorithms for multiscale PDEs',
  source: 'Bath Institute for Complex Systems, preprint 14/06 (2006)',
  tables,
};
