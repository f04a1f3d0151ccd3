// A card shows its medium. A uniform one would be blank, so it shows the first method's subdomains, or else the solution.
import { mediumRaster, type MediumPicture } from '../../../browser/pictures/medium-picture.ts';
import { contourRaster, pixelOf, triangleRaster, type Raster } from '../../../browser/pictures/raster.ts';
import { fieldOnWindow } from '../../../core/fem/window-field.ts';
import type { Partition } from '../../../core/mesh/mesh.ts';
import type { Setup } from '../../../experiment/setup/setup.ts';
import { mediumWorker } from '../../compute/medium.ts';
import { inspect } from '../../compute/requests.ts';
import { valueScale } from '../../render/canvas/scales.ts';

const SIDE = 256;
const TINTS = ['#f3cf80', '#95c7e8', '#8fd3bb', '#e6bcd3', '#eeb48a', '#c9ccd2'].map(pixelOf);

/** Each piece takes the first tint that no earlier neighbour has. */
function patchwork({ labels, count }: Partition, { grid: { nx, ny } }: MediumPicture): Raster {
  const row = nx + 1;
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  labels.forEach((label, node) => {
    for (const step of [1, row - 1, row, row + 1]) {
      for (const other of [labels[node - step], labels[node + step]]) neighbours[label]?.add(other);
    }
  });
  const tints: number[] = [];
  for (const around of neighbours) {
    const taken = [...around].map((other) => tints[other]);
    tints.push(TINTS.find((tint) => !taken.includes(tint)) ?? TINTS[0]);
  }
  // A cell takes a corner that is not fixed.
  const labelOf = (i: number, j: number) => labels[Math.min(j + 1, ny - 1) * row + Math.min(i + 1, nx - 1)];
  return triangleRaster({ width: nx, height: ny }, 1, (i, j) => tints[labelOf(i, j)] ?? 0);
}

export async function cardPicture(setup: Setup, signal: AbortSignal): Promise<Raster> {
  const picture = await mediumWorker.insist((remote) => remote.pictureMedium(setup));
  if (picture.max > picture.min) return mediumRaster(picture);
  const options = { priority: 'batch', signal } as const;
  const { subdomains } = await inspect(setup, 0, 'partitions', {}, options);
  if (subdomains) return patchwork(subdomains, picture);
  const solution = await inspect(setup, 0, 'solution', {}, options);
  return contourRaster(fieldOnWindow(picture.grid, solution), valueScale([solution]), SIDE, SIDE);
}
