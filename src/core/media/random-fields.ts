import { citations } from '../shared/citations.ts';
import { numberOption } from '../shared/options.ts';
import { gaussianSampler, type GaussianField } from './gaussian-field.ts';
import { byCell, contrast, defineMedium, seed, type MediumContext } from './medium-kind.ts';

const correlationLength = numberOption({
  label: 'Correlation length λ',
  help: 'In domain units. Values a distance $r$ apart have correlation $e^{-r/\\lambda}$.',
  default: 1 / 32,
  min: 1e-30,
  max: 1e30,
  slider: [1 / 256, 1 / 2],
  logarithmic: true,
});

// Painting, and moving the variance or the contrast, reuse the last draw.
let last: { key: string; field: GaussianField } | undefined;

function gaussian(options: { correlationLength: number; seed: number }, { grid, note }: MediumContext): Float64Array {
  const key = [grid.nx, grid.ny, grid.hx, grid.hy, options.correlationLength, options.seed].join();
  if (last?.key !== key) last = { key, field: gaussianSampler(grid, options.correlationLength)(options.seed) };
  const { values, clippedShare } = last.field;
  if (clippedShare > 0) {
    note(
      `The correlation length is too long to sample exactly: ${(100 * clippedShare).toPrecision(2)}% of the ` +
        'embedding’s spectrum was negative and is left out.',
    );
  }
  const cell = Math.max(grid.hx, grid.hy);
  if (options.correlationLength < cell / 2) {
    note(
      'The mesh does not resolve the field: its correlation length is less than half a cell ' +
        `(h = ${Number(cell.toPrecision(3))}), so neighbouring cells are nearly independent.`,
    );
  }
  return values;
}

export const logNormal = defineMedium({
  kind: 'log-normal',
  label: 'Log-normal',
  summary: '$\\alpha = e^Z$, with $Z$ a Gaussian field of covariance $\\sigma^2 e^{-r/\\lambda}$.',
  citation: citations.grahamScheichl,
  requires: ['grid'],
  options: {
    variance: numberOption({
      label: 'Variance σ²',
      help: 'Of $\\log\\alpha$. At $\\sigma^2 = 8$ the coefficient spans about ten powers of ten.',
      default: 8,
      min: 0,
      max: 100,
      slider: [0, 20],
    }),
    correlationLength,
    seed,
  },
  build(options, context) {
    const field = gaussian(options, context);
    const deviation = Math.sqrt(options.variance);
    return byCell(context.grid, (i, j) => Math.exp(deviation * field[j * context.grid.nx + i]));
  },
});

export const clipped = defineMedium({
  kind: 'clipped',
  label: 'Clipped field',
  summary: 'The upper half of a Gaussian field takes the contrast, the lower half $1$.',
  citation: citations.vanLent,
  requires: ['grid'],
  options: { contrast, correlationLength, seed },
  build(options, context) {
    const field = gaussian(options, context);
    const median = field.toSorted()[field.length >> 1];
    return byCell(context.grid, (i, j) => (field[j * context.grid.nx + i] >= median ? options.contrast : 1));
  },
});
