import { SAME_COUNT, times, type KnownDifference } from '../cells/rules.ts';
import { oneDraw } from '../cells/sampling.ts';
import { defineTable, type Column, type Paper } from '../cells/table.ts';

type Row = [power: number, coarseCells: number];

const PATTERNS = [
  ['power', 'Medium 1: power of k'],
  ['high-rim', 'Medium 2: high rim'],
  ['high-core', 'Medium 3: high core'],
] as const;
const COARSE_SOLVERS = [
  ['multiscale', 'P₀'],
  ['bilinear', 'BL'],
  ['linear', 'L'],
] as const;

/** The paper stops at 100. A little more shows how near a count on either side of that is. */
const MOST_ITERATIONS = 150;

const periodicTable = (cellFactor: 'none' | 'random', known: KnownDifference) => ({
  reading:
    'The coarse solvers are P₀, multiscale; BL, bilinear; and L, linear. k is drawn for each triangle, as the text says.',
  stubs: ['p', '1/H'],
  rows: [1, 2, 3].flatMap((power) => [4, 8, 16, 32].map((coarseCells): Row => [power, coarseCells])),
  heads: (row: Row) => row,
  quick: { upTo: 64 },
  columns: PATTERNS.flatMap(([pattern, group]) =>
    COARSE_SOLVERS.map(([coarseSolver, head]): Column<Row> => ({
      group,
      head,
      cell: ([power, ratio]) => ({
        setup: {
          mesh: { cells: [ratio ** 2, ratio ** 2] },
          coarseMesh: { ratio, shape: 'squares' },
          medium: { kind: 'periodic', pattern, power, draw: 'triangle', cellFactor },
          tolerance: 1e-5,
          maxIterations: MOST_ITERATIONS,
          solvers: [{ kind: 'substructuring', coarseSolver }],
        },
        measure: 'iterations',
        tolerance: SAME_COUNT,
        sampling: oneDraw,
        known,
      }),
    })),
  ),
});

const tables = [
  defineTable({
    id: 'ah-1',
    label: 'Table 1',
    caption: 'Steps of the interface iteration on periodic media, to a tolerance of 10⁻⁵: H/h = 1/H.',
    ...periodicTable('none', {
      reason:
        'An independent SciPy implementation also runs 10 to 15% below this table, with medians of 0.6 to 1.4 times the print. Drawing k for each square fits it better.',
      limits: times(0.55, 1.6),
    }),
    printed: `
      5 6  6  | 5 7  8  | 7  16   17
      5 6  6  | 6 11 11 | 7  18   19
      6 7  7  | 7 15 15 | 7  18   18
      6 7  7  | 6 14 15 | 7  14   14
      6 7  9  | 7 10 11 | 7  30   30
      7 11 11 | 8 18 19 | 9  93   94
      6 11 11 | 7 19 19 | 10 >100 >100
      7 11 11 | 8 23 23 | 9  >100 >100
      7 8  9  | 8 11 12 | 6  34   34
      6 13 14 | 6 17 17 | 9  >100 >100
      7 19 19 | 8 24 24 | 12 >100 >100
      8 21 22 | 9 28 28 | 12 >100 >100`,
  }),
  defineTable({
    id: 'ah-2',
    label: 'Table 2',
    caption:
      'Steps of the interface iteration when each coarse cell has a random factor, to a tolerance of 10⁻⁵: H/h = 1/H.',
    ...periodicTable('random', {
      reason:
        'Single cells of this table do not reproduce: an independent SciPy implementation has medians of 0.5 to 2.6 times the print. The cause is not known.',
      limits: times(0.4, 3),
    }),
    printed: `
      5  6  8  | 5  7  8  | 6  14   15
      7  8  11 | 7  13 15 | 12 27   33
      12 13 17 | 9  16 18 | 23 40   47
      16 18 23 | 13 19 23 | 26 39   50
      6  6  8  | 6  9  11 | 7  58   62
      8  10 14 | 10 20 21 | 14 >100 >100
      14 19 23 | 13 24 26 | 25 >100 >100
      18 24 30 | 13 27 28 | 43 >100 >100
      5  6  9  | 6  8  10 | 9  56   57
      8  14 17 | 12 23 24 | 14 >100 >100
      18 27 32 | 17 32 34 | 30 >100 >100
      21 35 42 | 22 46 48 | 49 >100 >100`,
  }),
];

export const aarnesHou: Paper = {
  id: 'ah',
  authors: 'Aarnes and Hou',
  title: 'Multiscale domain decomposition methods for elliptic problems with high aspect ratios',
  source: 'Acta Mathematicae Applicatae Sinica 18 (2002)',
  tables,
};
