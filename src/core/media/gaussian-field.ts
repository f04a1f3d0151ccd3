// Exact sampling of a stationary Gaussian field by circulant embedding (Dietrich and Newsam, 1997).
import type { Grid } from '../mesh/grid.ts';
import { createRandom } from '../shared/random.ts';
import { transform } from './fourier.ts';

/** The torus stops widening at this many points. Part of the seeded stream: changing it changes fields. */
const LARGEST_TORUS = 2 ** 22;

/** Negative eigenvalues up to this share of the trace are the transform's rounding. */
const ROUNDING = 1e-12;

interface Embedding {
  width: number;
  height: number;
  eigenvalues: Float64Array;
  /** The negative eigenvalues' share of the trace. They are set to 0, so the field is exact only if this is 0. */
  clippedShare: number;
}

function embedOn(width: number, height: number, { hx, hy }: Grid, correlationLength: number): Embedding {
  const eigenvalues = new Float64Array(width * height);
  for (let j = 0; j < height; j++) {
    const y = Math.min(j, height - j) * hy;
    for (let i = 0; i < width; i++) {
      const x = Math.min(i, width - i) * hx;
      eigenvalues[j * width + i] = Math.exp(-Math.sqrt(x * x + y * y) / correlationLength);
    }
  }
  transform(eigenvalues, new Float64Array(eigenvalues.length), width, height);
  let negative = 0;
  for (let k = 0; k < eigenvalues.length; k++) negative -= Math.min(0, eigenvalues[k]);
  const share = negative / eigenvalues.length;
  return { width, height, eigenvalues, clippedShare: share > ROUNDING ? share : 0 };
}

function embed(grid: Grid, correlationLength: number): Embedding {
  const side = (cells: number) => 2 ** Math.ceil(Math.log2(2 * cells));
  let embedding = embedOn(side(grid.nx), side(grid.ny), grid, correlationLength);
  while (embedding.clippedShare > 0 && 2 * embedding.eigenvalues.length <= LARGEST_TORUS) {
    const { width, height } = embedding;
    const narrow = width * grid.hx <= height * grid.hy;
    embedding = embedOn(narrow ? 2 * width : width, narrow ? height : 2 * height, grid, correlationLength);
  }
  return embedding;
}

export interface GaussianField {
  /** One value a cell, with mean 0 and covariance exp(-distance / correlationLength). */
  values: Float64Array;
  clippedShare: number;
}

/** A sampler for any number of seeds. */
export function gaussianSampler(grid: Grid, correlationLength: number): (seed: number) => GaussianField {
  const { width, height, eigenvalues, clippedShare } = embed(grid, correlationLength);
  return (seed) => {
    const { normal } = createRandom(seed);
    const real = new Float64Array(eigenvalues.length);
    const imaginary = new Float64Array(eigenvalues.length);
    for (let k = 0; k < real.length; k++) {
      const amplitude = Math.sqrt(Math.max(0, eigenvalues[k]) / (real.length * (1 + clippedShare)));
      real[k] = amplitude * normal();
      imaginary[k] = amplitude * normal();
    }
    transform(real, imaginary, width, height, (column) => column < grid.nx);
    const values = new Float64Array(grid.nx * grid.ny);
    for (let j = 0; j < grid.ny; j++) values.set(real.subarray(j * width, j * width + grid.nx), j * grid.nx);
    return { values, clippedShare };
  };
}
