import { z } from 'zod';
import type { GridGeometry } from '../mesh/geometry.ts';
import type { Grid } from '../mesh/grid.ts';
import { citations } from '../shared/citations.ts';
import { choiceOption, numberOption, optionalNumber, type Values } from '../shared/options.ts';
import { rangeOf } from '../shared/range.ts';
import { contrast, optionalContrast, stretched, withoutContrast } from './contrast.ts';
import { sumOfWaves } from './fourier.ts';
import { gaussianSampler, type GaussianField } from './gaussian-field.ts';
import { byCell, defineMedium, seed, type MediumContext } from './medium-kind.ts';
import { wavesOf, type Covariance } from './spectral-field.ts';

const LENGTH = { min: 1e-30, max: 1e30, slider: [1 / 256, 1 / 2], logarithmic: true } as const;

const fieldOptions = {
  correlationLength: numberOption({
    label: 'Correlation length λ',
    help: 'In domain units. With the exponential covariance, values a distance $r$ apart have correlation $e^{-r/\\lambda}$.',
    default: 1 / 32,
    ...LENGTH,
  }),
  seed,
  covariance: choiceOption({
    label: 'Covariance',
    help:
      'As in GSTools, with $s = r/\\lambda$: $e^{-s}$, which is rough; $e^{-\\pi s^2/4}$, which is smooth; or ' +
      '$\\frac{2^{1-\\nu}}{\\Gamma(\\nu)} (\\sqrt\\nu\\,s)^\\nu K_\\nu(\\sqrt\\nu\\,s)$.',
    choices: { exponential: 'Exponential', gaussian: 'Gaussian', matern: 'Matérn' },
    default: 'exponential',
  }),
  smoothness: numberOption({
    label: 'Smoothness ν',
    help: 'The field has fewer than $\\nu$ derivatives. At $\\nu = 1/2$ it is as rough as the exponential one.',
    default: 1,
    min: 0.2,
    max: 30,
    slider: [0.3, 5],
    applies: ({ covariance }) => covariance === 'matern',
  }),
  crossLength: optionalNumber({
    label: 'Length across',
    help: 'A second correlation length, at right angles to the first. The two may differ by a factor of 1,000.',
    otherwise: 'the same',
    ...LENGTH,
  }),
  angle: numberOption({
    label: 'Angle in degrees',
    help: 'The direction of the first length, anticlockwise from the $x$ axis.',
    default: 0,
    min: -360,
    max: 360,
    slider: [-90, 90],
    applies: ({ crossLength }) => crossLength !== undefined,
  }),
  /** Draws one field for all meshes, which changes smoothly with the lengths. Without it, each mesh has its own. */
  spectral: z.boolean().optional(),
};

type FieldOptions = Values<typeof fieldOptions>;

/** Only the plain exponential field can be drawn in the other way. */
export const isSpectral = ({ spectral, covariance, crossLength }: Partial<FieldOptions>): boolean =>
  !!spectral || covariance !== 'exponential' || crossLength !== undefined;

const covarianceOf = (options: FieldOptions): Covariance => ({
  model: options.covariance,
  smoothness: options.smoothness,
  lengths: [options.correlationLength, options.crossLength ?? options.correlationLength],
  angle: options.angle,
});

/** The search for waves takes longer with this ratio of the lengths. */
const MOST_ELONGATION = 1000;
/** Below this share of the width, the waves' phases are lost to rounding. */
const SHORTEST = 1e-8;

function refusal(options: FieldOptions, { grid }: Pick<GridGeometry, 'grid'>): string | undefined {
  if (!isSpectral(options)) return undefined;
  const { min, max } = rangeOf(covarianceOf(options).lengths);
  if (max > MOST_ELONGATION * min)
    return `The two correlation lengths may differ by a factor of ${MOST_ELONGATION} at most`;
  if (min < SHORTEST * grid.nx * grid.hx)
    return `A correlation length must be at least ${SHORTEST} of the domain’s width`;
  return undefined;
}

function draw(options: FieldOptions, grid: Grid): GaussianField {
  if (!isSpectral(options)) return gaussianSampler(grid, options.correlationLength)(options.seed);
  return { values: sumOfWaves(grid, wavesOf(covarianceOf(options), options.seed, grid.nx * grid.hx)), clippedShare: 0 };
}

// Painting, and moving the variance or the contrast, reuse the last draw.
let last: { key: string; field: GaussianField } | undefined;

function gaussian(options: FieldOptions, { grid, note }: MediumContext): Float64Array {
  const covariance = covarianceOf(options);
  const key = JSON.stringify([grid.nx, grid.ny, grid.hx, grid.hy, covariance, options.seed, isSpectral(options)]);
  if (last?.key !== key) last = { key, field: draw(options, grid) };
  const { values, clippedShare } = last.field;
  if (clippedShare > 0) {
    note(
      `The correlation length is too long to sample exactly: ${(100 * clippedShare).toPrecision(2)}% of the ` +
        'embedding’s spectrum was negative and is left out.',
    );
  }
  const cell = Math.max(grid.hx, grid.hy);
  if (Math.min(...covariance.lengths) < cell / 2) {
    note(
      'The mesh does not resolve the field: its correlation length is less than half a cell ' +
        `(h = ${Number(cell.toPrecision(3))}), so neighbouring cells are nearly independent.`,
    );
  }
  return values;
}

const SPECTRAL = 'With `spectral`, which the page sets, a seed gives the same field on every mesh.';

export const logNormal = defineMedium({
  kind: 'log-normal',
  label: 'Log-normal',
  summary: '$\\alpha = e^Z$, with $Z$ a Gaussian field of variance $\\sigma^2$. ' + SPECTRAL,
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
      applies: withoutContrast,
    }),
    ...fieldOptions,
    contrast: optionalContrast,
  },
  refusal,
  build(options, context) {
    const field = gaussian(options, context);
    const deviation = Math.sqrt(options.variance);
    const alpha = byCell(context.grid, (i, j) => Math.exp(deviation * field[j * context.grid.nx + i]));
    return stretched(alpha, options.contrast, context.note);
  },
});

export const clipped = defineMedium({
  kind: 'clipped',
  label: 'Clipped field',
  summary: 'The highest part of a Gaussian field takes the contrast, and the rest $1$. ' + SPECTRAL,
  citation: citations.vanLent,
  requires: ['grid'],
  options: {
    contrast,
    fraction: numberOption({
      label: 'Volume fraction',
      help: 'The share of the cells that take the contrast. Around $1/2$, either phase begins to cross the domain.',
      default: 0.5,
      min: 0,
      max: 1,
      slider: [0, 1],
    }),
    ...fieldOptions,
  },
  refusal,
  build(options, context) {
    const field = gaussian(options, context);
    const level = field.toSorted().at(field.length - Math.round(options.fraction * field.length)) ?? Infinity;
    return byCell(context.grid, (i, j) => (field[j * context.grid.nx + i] >= level ? options.contrast : 1));
  },
});
