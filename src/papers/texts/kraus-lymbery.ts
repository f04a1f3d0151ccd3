import type { SetupInput } from '../../experiment/setup/setup.ts';
import { plus, SAME_COUNT, THREE_PERCENT, times, TWO_DECIMALS, type KnownDifference } from '../cells/rules.ts';
import { oneDraw } from '../cells/sampling.ts';
import { defineTable, type Column, type Experiment, type Paper } from '../cells/table.ts';

type Inclusions = 'none' | 'random' | 'stiff';
type Method = { variant: 'I' | 'II'; cycle: 'V' | 'W' };

const setupOf = (cells: number, exponent: number, inclusions: Inclusions, method?: Method): SetupInput => ({
  mesh: { cells: [cells, cells], element: 'q1' },
  medium: { kind: 'log-uniform', inclusions, exponent },
  boundary: { kind: 'dirichlet', source: 0 },
  solvers: [{ kind: 'asmg', ...method, start: 'random' }],
});

const byExponent = { stubs: ['q'], rows: [1, 2, 3, 4, 5, 6], heads: (exponent: number) => [exponent] };

const LOWER_CONDITION =
  'At low contrast and on coarse meshes an independent SciPy implementation is also below the print: up to 12 times unscaled, and by up to 0.08 scaled. The cause is not known.';

const conditions = (group: string, rule: (cells: number) => Omit<Experiment, 'setup'>): Column<number>[] =>
  [16, 32, 64].map((cells) => ({
    group,
    head: `1/${cells}`,
    cell: (exponent) => ({ setup: setupOf(cells, exponent, 'none'), ...rule(cells) }),
  }));

const FEWER_ITERATIONS =
  'An independent SciPy implementation is typically 1 or 2 iterations below the print, and in variant I up to 3 above. The paper only pictures its inclusions and leaves the coarse levels’ windows open, so these are ours.';
const fewer: Record<Method['variant'], KnownDifference> = {
  I: { reason: FEWER_ITERATIONS, limits: plus(-3, 4) },
  II: { reason: FEWER_ITERATIONS, limits: plus(-4, 1) },
};

const cycles = (inclusions: Inclusions) => ({
  ...byExponent,
  reading:
    'The columns are the numbers of levels: level 2 has 16² cells, and each further one halves h. The contrast is 10 to the power q.',
  quick: { upTo: 64 },
  columns: (['V', 'W'] as const).flatMap((cycle) =>
    (['I', 'II'] as const).flatMap((variant) =>
      [2, 3, 4, 5, 6, 7].map((levels): Column<number> => ({
        group: `${cycle}-cycle, variant ${variant}`,
        head: String(levels),
        cell: (exponent) => ({
          setup: setupOf(2 ** (levels + 2), exponent, inclusions, { variant, cycle }),
          measure: 'iterations',
          tolerance: SAME_COUNT,
          sampling: oneDraw,
          known: fewer[variant],
        }),
      })),
    ),
  ),
});

const tables = [
  defineTable({
    id: 'kl-1',
    label: 'Table 1',
    caption:
      'Condition numbers of the inner Schwarz method, unscaled and scaled, and their bound, against the mesh width h and the exponent q of the contrast.',
    ...byExponent,
    columns: [
      ...conditions('Unscaled', (cells) => ({
        measure: 'unscaledInnerCondition',
        tolerance: THREE_PERCENT,
        sampling: oneDraw,
        known: { reason: LOWER_CONDITION, limits: times(cells === 16 ? 1 / 15 : 1 / 5, 1) },
      })),
      ...conditions('Scaled', () => ({
        measure: 'scaledInnerCondition',
        tolerance: TWO_DECIMALS,
        sampling: oneDraw,
        known: { reason: LOWER_CONDITION, limits: (printed) => [1.1, printed] },
      })),
      // It is 3 + √3 for every draw, so no spread is allowed for.
      ...conditions('Bound: scaled blocks', () => ({ measure: 'scaledBlocksCondition', tolerance: TWO_DECIMALS })),
    ],
    printed: `
      9.76e1 9.47e1 9.35e1 | 1.25 1.26 1.26 | 4.73 4.73 4.73
      2.25e2 3.69e2 5.89e2 | 1.28 1.27 1.29 | 4.73 4.73 4.73
      6.93e2 2.42e3 3.70e3 | 1.29 1.32 1.33 | 4.73 4.73 4.73
      1.93e4 1.97e4 3.77e4 | 1.33 1.33 1.33 | 4.73 4.73 4.73
      1.78e5 1.87e5 2.16e5 | 1.32 1.33 1.33 | 4.73 4.73 4.73
      3.07e5 1.34e6 2.15e6 | 1.33 1.33 1.33 | 4.73 4.73 4.73`,
  }),
  defineTable({
    id: 'kl-2',
    label: 'Table 2',
    caption: 'Iterations of auxiliary space multigrid with random inclusions, against the number of levels.',
    ...cycles('random'),
    printed: `
      4 5 6 6 7  8  | 5 5 6 6 7 8 | 4 5 5 5 5 5  | 5 5 5 5 5 5
      5 5 6 6 7  8  | 5 5 6 6 7 8 | 5 5 5 5 5 5  | 5 5 5 5 5 5
      5 6 6 7 7  8  | 5 6 6 7 7 8 | 5 6 6 6 6 6  | 5 5 5 5 5 5
      5 6 7 8 8  9  | 5 6 7 8 8 8 | 5 6 6 6 6 6  | 5 6 6 6 6 6
      5 7 7 8 9  9  | 5 6 7 8 8 8 | 5 6 6 6 7 7  | 5 6 6 6 6 6
      5 7 8 9 13 15 | 5 7 8 8 8 9 | 5 6 6 7 9 10 | 5 6 6 6 6 6`,
  }),
  defineTable({
    id: 'kl-3',
    label: 'Table 3',
    caption: 'Iterations of auxiliary space multigrid with stiff inclusions, against the number of levels.',
    ...cycles('stiff'),
    printed: `
      5 5 6 6 7  8  | 5 5 6 6 7 8 | 5 5 5 5 5 5 | 5 5 5 5 5 5
      5 5 6 6 7  8  | 5 5 6 6 7 8 | 5 5 5 5 5 5 | 5 5 5 5 5 5
      5 5 6 6 7  8  | 5 5 6 6 7 8 | 5 5 5 6 5 6 | 5 5 5 5 5 5
      5 6 6 7 7  8  | 5 5 6 7 8 8 | 5 5 6 6 6 6 | 5 6 5 5 5 6
      5 6 7 7 9  9  | 5 6 7 7 8 8 | 5 6 6 6 6 6 | 5 6 6 6 6 6
      5 6 8 8 12 13 | 5 6 7 8 9 9 | 5 6 6 6 8 9 | 5 6 6 6 6 6`,
  }),
];

export const krausLymbery: Paper = {
  id: 'kl',
  authors: 'Kraus and Lymbery',
  title: 'Auxiliary space multigrid method for elliptic problems with highly varying coefficients',
  source: 'Undated manuscript',
  tables,
};
