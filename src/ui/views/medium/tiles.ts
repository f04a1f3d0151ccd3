// The geometry of partitions, which give each mesh node a label.
import { triangleRaster } from '../../../browser/pictures/raster.ts';
import type { Grid, Window } from '../../../core/mesh/grid.ts';
import type { Place } from '../../../core/mesh/mesh.ts';

export const fitsMesh = (perNode: ArrayLike<number>, { nx, ny }: Grid) => perNode.length === (nx + 1) * (ny + 1);

/** A raster with a pixel for each node covers this window. */
export const nodeWindow = ({ nx, ny }: Grid): Window => ({ x: -0.5, y: -0.5, width: nx + 1, height: ny + 1 });

export const nodeRaster = (grid: Grid, colourOf: (node: number) => number) =>
  triangleRaster(nodeWindow(grid), 1, (i, j) => colourOf(j * (grid.nx + 1) + i));

/** Straight lines that pass midway between the nodes of different pieces. */
export function bordersOf(labels: Int32Array, { nx, ny }: Grid): [Place, Place][] {
  const lines: [Place, Place][] = [];
  const differ = (one: number, other: number) =>
    labels[one] !== labels[other] && labels[one] >= 0 && labels[other] >= 0;
  const addRuns = (last: number, isBorder: (k: number) => boolean, place: (along: number) => Place) => {
    for (let k = 0; k <= last; k++) {
      if (!isBorder(k)) continue;
      const first = k;
      while (k < last && isBorder(k + 1)) k++;
      lines.push([place(first - 0.5), place(k + 0.5)]);
    }
  };
  const row = nx + 1;
  for (let j = 0; j < ny; j++)
    addRuns(
      nx,
      (i) => differ(j * row + i, (j + 1) * row + i),
      (x) => [x, j + 0.5],
    );
  for (let i = 0; i < nx; i++)
    addRuns(
      ny,
      (j) => differ(j * row + i, j * row + i + 1),
      (y) => [i + 0.5, y],
    );
  return lines;
}

/** For each node, the anchor that is the fewest steps away. Of anchors at one node, that with the largest value. */
export function nearestAnchors(anchors: Float64Array, values: Float64Array, { nx, ny }: Grid): Int32Array {
  const row = nx + 1;
  const labels = new Int32Array(row * (ny + 1)).fill(-1);
  const queue: number[] = [];
  values.forEach((value, k) => {
    const node = Math.round(anchors[2 * k + 1]) * row + Math.round(anchors[2 * k]);
    if (labels[node] < 0) queue.push(node);
    if (labels[node] < 0 || value > values[labels[node]]) labels[node] = k;
  });
  for (const node of queue) {
    for (const next of [node % row > 0 ? node - 1 : -1, node % row < nx ? node + 1 : -1, node - row, node + row]) {
      if (next < 0 || labels[next] !== -1) continue;
      labels[next] = labels[node];
      queue.push(next);
    }
  }
  return labels;
}
