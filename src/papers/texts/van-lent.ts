import { powerOfTen } from '../cells/notation.ts';
import { times, type KnownDifference } from '../cells/rules.ts';
import { ofHundred, type Sampling } from '../cells/sampling.ts';
import { defineTable, type Column, type Experiment, type Paper } from '../cells/table.ts';
import {
  clipped,
  contrastOfField,
  drawn,
  iterations,
  logNormal,
  multiplierIterations,
  onPatches,
  type Problem,
} from './schwarz-setups.ts';

interface Method {
  head: string;
  run: (problem: Problem) => Experiment;
}

const SPACES = { NO: 'none', PL: 'linear', LB: 'linearEdges', OB: 'multiscale', EM: 'minimising' } as const;
const solves = Object.entries(SPACES).map(([head, space]): Method => ({
  head,
  run: (problem) => iterations(problem, onPatches(space)),
}));
const multipliers = (['A', 'D', 'E', 'C'] as const).map((head): Method => ({
  head,
  run: (problem) => multiplierIterations(problem, head),
}));

const SOLVE_KEY =
  'NO: no coarse space. PL: linear. LB and OB: multiscale, with linear and oscillatory edges. EM: energy-minimising.';
const MULTIPLIER_KEY =
  'The preconditioners are A, the shifted stiffness matrix; D, the diagonal of B; E, the sum of the local matrices; C, Schwarz on B.';
const NARROW_KEY =
  'At H = 4h the islands of Examples 1 and 2 do not fit the mesh; a triangle belongs to one if its centroid does.';

const EXAMPLES = [
  ['interior-islands', '1: interior islands'],
  ['diagonal-islands', '2: diagonal islands'],
  ['fine-islands', '3: fine islands'],
  ['l-shapes', '4: L-shapes'],
] as const;

interface Size {
  contrast: number;
  cells: number;
  ratio: number;
}

const onExamples = (methods: Method[]): Column<Size>[] =>
  EXAMPLES.flatMap(([kind, name]) =>
    methods.map(({ head, run }) => ({
      group: `Example ${name}`,
      head,
      cell: ({ contrast, cells, ratio }: Size) => run({ medium: { kind, contrast }, cells, ratio }),
    })),
  );

const byContrast = {
  stubs: ['α̂'],
  rows: [1, 1e2, 1e4, 1e6].map((contrast) => ({ contrast, cells: 256, ratio: 8 })),
  heads: ({ contrast }: Size) => [powerOfTen(contrast)],
  quick: { rows: 2 },
};
const sized = {
  stubs: ['1/H', 'H/h'],
  heads: ({ cells, ratio }: Size) => [cells / ratio, ratio],
  quick: { upTo: 128 },
};
const byCount = { ...sized, rows: [32, 64, 128, 256].map((cells) => ({ contrast: 1e6, cells, ratio: 8 })) };
const byRatio = { ...sized, rows: [4, 8, 16, 32].map((ratio) => ({ contrast: 1e6, cells: 8 * ratio, ratio })) };

const harderClipped: KnownDifference = {
  reason:
    'The clipped medium as described is far harder than printed, in an independent SciPy implementation too. The rows printed for α̂ = 10⁴ and 10⁶ are near ours for contrasts of 100 and 300.',
  limits: times(1, Infinity),
};

/** Row k has the contrast 10ᵏ in its clipped half, and the variance k in the other. */
const onFields = (methods: Method[], sampling: Sampling) => ({
  stubs: ['α̂', 'σ²'],
  rows: [0, 2, 4, 6, 8],
  heads: (k: number) => [powerOfTen(10 ** k), k],
  quick: { rows: 2 },
  columns: [
    ...methods.map(({ head, run }) => ({
      group: 'Clipped, by α̂',
      head,
      cell: (k: number) => ({
        ...drawn(sampling, run({ medium: clipped(10 ** k) })),
        known: k > 0 ? harderClipped : undefined,
      }),
    })),
    ...methods.map(({ head, run }) => ({
      group: 'Log-normal, by σ²',
      head,
      cell: (k: number) => drawn(sampling, run({ medium: logNormal(k) })),
    })),
  ],
});

const tables = [
  defineTable({
    id: 'vsg-1',
    label: 'Table 1',
    caption: 'The contrast max α / min α over 100 log-normal fields: h = 1/256, λ = 4h.',
    reading:
      'All rows use the same 100 fields. At σ² = 8, ten such sets of ours have medians from 1.35·10¹⁰ to 2.21·10¹⁰.',
    stubs: ['σ²'],
    rows: [0, 2, 4, 6, 8],
    heads: (variance) => [variance],
    columns: (['least', 'median', 'greatest'] as const).map((head) => ({
      head,
      cell: (variance: number) => contrastOfField(variance, head),
    })),
    printed: `
      1.0   1.0    1.0
      4.8e4 1.6e5  6.2e5
      4.2e6 2.2e7  1.5e8
      1.3e8 9.9e8  1.1e10
      2.4e9 2.4e10 3.8e11`,
  }),
  defineTable({
    id: 'vsg-2',
    label: 'Table 2',
    caption: 'CG iterations against the contrast: h = 1/256, H = 8h.',
    reading: SOLVE_KEY,
    ...byContrast,
    columns: onExamples(solves),
    printed: `
      79 13 13 13 13 | 79 13  13 13 13 | 79 13  13  13 13 | 79  13  13  13  13
      79 48 14 14 15 | 79 46  37 15 13 | 80 63  40  14 14 | 123 64  51  46  29
      79 89 14 14 15 | 79 104 89 15 14 | 84 113 110 15 14 | 131 167 171 157 32
      79 89 14 14 15 | 79 113 92 15 14 | 87 115 112 15 14 | 135 179 183 162 32`,
  }),
  defineTable({
    id: 'vsg-3',
    label: 'Table 3',
    caption: 'CG iterations against the number of subdomains: α̂ = 10⁶.',
    reading: SOLVE_KEY,
    ...byCount,
    columns: onExamples(solves),
    printed: `
      14 18 13 13 13 | 14 18  17 13 13 | 15 19  18  13 13 | 25  29  27  26  21
      21 23 14 14 15 | 21 31  25 15 14 | 23 33  31  15 14 | 34  48  49  48  26
      42 48 15 15 15 | 41 58  48 15 14 | 45 59  57  15 14 | 74  89  95  88  29
      79 89 14 14 15 | 79 113 92 15 14 | 87 115 112 15 14 | 135 179 183 162 32`,
  }),
  defineTable({
    id: 'vsg-4',
    label: 'Table 4',
    caption: 'CG iterations against the size of the subdomains: α̂ = 10⁶.',
    reading: `${SOLVE_KEY} ${NARROW_KEY}`,
    ...byRatio,
    columns: onExamples(solves),
    printed: `
      28 37 35 35 26 | 21 22 14 14 14 | 24 32 31 14 13 | 40 48 49 46 24
      21 23 14 14 15 | 21 31 25 15 14 | 23 33 31 15 14 | 34 48 49 48 26
      22 24 15 15 15 | 22 32 26 15 14 | 24 32 31 15 15 | 37 49 51 48 26
      23 24 15 15 15 | 23 32 27 16 15 | 25 34 31 15 15 | 39 50 52 49 27`,
  }),
  defineTable({
    id: 'vsg-5',
    label: 'Table 5',
    caption: 'Median CG iterations on random fields: h = 1/256, H = 8h, λ = 4h.',
    reading: SOLVE_KEY,
    ...onFields(solves, ofHundred('median')),
    printed: `
      79  13  13  13 13 | 79  13 13 13 13
      169 35  31  28 26 | 174 31 28 24 23
      216 59  52  42 40 | 238 48 41 31 30
      265 93  80  64 60 | 322 68 56 37 37
      322 138 120 94 89 | 428 93 74 44 45`,
  }),
  defineTable({
    id: 'vsg-6',
    label: 'Table 6',
    caption: 'CG iterations for the multiplier system against the contrast: h = 1/256, H = 8h.',
    reading: MULTIPLIER_KEY,
    ...byContrast,
    columns: onExamples(multipliers),
    printed: `
      53 43 18 10 | 53 43  18 10 | 53 43  18   10 | 53 43   18 10
      57 80 16 9  | 55 124 32 10 | 70 108 57   10 | 93 139  35 10
      57 46 16 9  | 55 167 50 10 | 71 119 135  9  | 96 >200 46 10
      57 46 16 9  | 55 42  67 10 | 71 37  >200 9  | 96 160  53 10`,
  }),
  defineTable({
    id: 'vsg-7',
    label: 'Table 7',
    caption: 'CG iterations for the multiplier system against the number of subdomains: α̂ = 10⁶.',
    reading: MULTIPLIER_KEY,
    ...byCount,
    columns: onExamples(multipliers),
    printed: `
      14 36 16 10 | 14 37 54 11 | 18 33 167  10 | 27 132 52 11
      23 43 17 10 | 23 42 66 10 | 31 37 >200 10 | 48 149 57 10
      39 46 16 9  | 39 42 71 10 | 52 38 >200 10 | 76 155 55 10
      57 46 16 9  | 55 42 67 10 | 71 37 >200 9  | 96 160 53 10`,
  }),
  defineTable({
    id: 'vsg-8',
    label: 'Table 8',
    caption: 'CG iterations for the multiplier system against the size of the subdomains: α̂ = 10⁶.',
    reading: `${MULTIPLIER_KEY} ${NARROW_KEY}`,
    ...byRatio,
    quick: { upTo: 64 },
    columns: onExamples(multipliers),
    printed: `
      32 43  28 8  | 24 20  46  11 | 32 45  145  11 | 49 76   46 11
      23 43  17 10 | 23 42  66  10 | 31 37  >200 10 | 48 149  57 10
      22 83  22 10 | 22 77  83  11 | 28 60  >200 10 | 41 >200 64 10
      18 151 29 11 | 17 142 110 11 | 22 103 >200 10 | 29 >200 87 11`,
  }),
  defineTable({
    id: 'vsg-9',
    label: 'Table 9',
    caption: 'Median CG iterations for the multiplier system on random fields: h = 1/256, H = 8h, λ = 4h.',
    reading: MULTIPLIER_KEY,
    ...onFields(multipliers, { statistic: 'median', printedDraws: 3, draws: { quick: 3, full: 3 } }),
    printed: `
      53   43   18   10 | 53   43   18  10
      189  101  50   14 | 122  115  43  14
      >200 174  88   15 | >200 >200 74  15
      >200 >200 145  16 | >200 >200 106 15
      >200 >200 >200 16 | >200 >200 143 16`,
  }),
];

export const vanLent: Paper = {
  id: 'vsg',
  authors: 'Van lent, Scheichl and Graham',
  title: 'Energy minimizing coarse spaces for two-level Schwarz methods for multiscale PDEs',
  source: 'Bath Institute for Complex Systems, preprint 12/08 (2008)',
  tables,
};
