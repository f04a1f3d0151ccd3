// Sums of waves on a grid, by the fast Fourier transform.
import { cfft } from 'fourier-transform';
import type { Grid } from '../mesh/grid.ts';

/** The 2D transform in place. Only the real part of the wanted columns is completed. */
export function transform(
  real: Float64Array,
  imaginary: Float64Array,
  width: number,
  height: number,
  isWanted = (_column: number) => true,
): void {
  for (let at = 0; at < real.length; at += width)
    cfft(real.subarray(at, at + width), imaginary.subarray(at, at + width));
  const columnReal = new Float64Array(height);
  const columnImaginary = new Float64Array(height);
  for (let i = 0; i < width; i++) {
    if (!isWanted(i)) continue;
    for (let j = 0; j < height; j++) {
      columnReal[j] = real[j * width + i];
      columnImaginary[j] = imaginary[j * width + i];
    }
    cfft(columnReal, columnImaginary);
    for (let j = 0; j < height; j++) real[j * width + i] = columnReal[j];
  }
}

/** Σ amplitude cos(phase - kx x - ky y), with one entry of each list for each wave. */
export interface Waves {
  kx: number[];
  ky: number[];
  phases: number[];
  amplitudes: number[];
}

/** The "exponential of a semicircle" (Barnett, Magland and af Klinteberg, 2019). This width gives five digits. */
const WIDTH = 6;
const kernel = (distance: number) => Math.exp(2.3 * WIDTH * (Math.sqrt(1 - ((2 * distance) / WIDTH) ** 2) - 1));
/** Entries of the kernel's table for each unit of distance. */
const FINENESS = 512;

function kernelTransform(frequency: number): number {
  const steps = 48;
  let sum = 0;
  for (let k = 0.5; k < steps; k++) {
    const distance = (k * WIDTH) / (2 * steps);
    sum += kernel(distance) * Math.cos(frequency * distance);
  }
  return (sum * WIDTH) / steps;
}

/** One axis of the mesh, and of the lattice of frequencies, which is at least twice as long. */
function axisOf(cells: number, side: number, table: Float64Array) {
  const size = 2 ** Math.ceil(Math.log2(2 * Math.max(cells, WIDTH)));
  const middle = cells >> 1;
  const offsets = Array.from({ length: cells }, (_, cell) => cell - middle);
  const weights = new Float64Array(WIDTH);
  return {
    size,
    centre: (middle + 0.5) * side,
    places: offsets.map((offset) => offset & (size - 1)),
    corrections: offsets.map((offset) => 1 / kernelTransform((2 * Math.PI * offset) / size)),
    weights,
    /** Sets `weights` for the lattice's points around this wave number, and returns the first of those points. */
    spread(waveNumber: number): number {
      const turns = (waveNumber * side) / (2 * Math.PI);
      const at = size * (turns - Math.floor(turns));
      const first = Math.ceil(at - WIDTH / 2);
      for (let k = 0; k < WIDTH; k++) {
        const entry = FINENESS * Math.abs(first + k - at);
        const below = Math.floor(entry);
        weights[k] = table[below] + (entry - below) * (table[below + 1] - table[below]);
      }
      return first;
    },
  };
}

/** At the centres of the cells. Each wave is spread onto a lattice, and the blur is divided out after the transform. */
export function sumOfWaves({ nx, ny, hx, hy }: Grid, { kx, ky, phases, amplitudes }: Waves): Float64Array {
  const table = new Float64Array((FINENESS * WIDTH) / 2 + 2).map((_, k) => kernel(k / FINENESS) || 0);
  const across = axisOf(nx, hx, table);
  const up = axisOf(ny, hy, table);
  const real = new Float64Array(across.size * up.size);
  const imaginary = new Float64Array(real.length);
  amplitudes.forEach((amplitude, wave) => {
    const phase = phases[wave] - kx[wave] * across.centre - ky[wave] * up.centre;
    const cos = amplitude * Math.cos(phase);
    const sin = amplitude * Math.sin(phase);
    const left = across.spread(kx[wave]);
    const bottom = up.spread(ky[wave]);
    for (let j = 0; j < WIDTH; j++) {
      const row = ((bottom + j) & (up.size - 1)) * across.size;
      for (let i = 0; i < WIDTH; i++) {
        const at = row + ((left + i) & (across.size - 1));
        const weight = up.weights[j] * across.weights[i];
        real[at] += weight * cos;
        imaginary[at] += weight * sin;
      }
    }
  });
  const wanted = new Set(across.places);
  transform(real, imaginary, across.size, up.size, (column) => wanted.has(column));
  const values = new Float64Array(nx * ny);
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      values[j * nx + i] =
        real[up.places[j] * across.size + across.places[i]] * up.corrections[j] * across.corrections[i];
    }
  }
  return values;
}
