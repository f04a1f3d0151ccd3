import type { WindowRegion } from '../../../core/fem/window-field.ts';
import type { Place } from '../../../core/mesh/mesh.ts';
import { trace, type Frame } from './canvas.ts';

/** The edges between a region's triangles and the others. */
export function outlineOf({ window: { x, y, width, height }, triangles }: WindowRegion): [Place, Place][] {
  const has = (i: number, j: number, half: number) =>
    i >= 0 && j >= 0 && i < width && j < height && triangles[2 * (j * width + i) + half] !== 0;
  const edges: [Place, Place][] = [];
  const add = (i: number, j: number, di: number, dj: number) =>
    edges.push([
      [x + i, y + j],
      [x + i + di, y + j + dj],
    ]);
  for (let j = 0; j <= height; j++) {
    for (let i = 0; i <= width; i++) {
      if (has(i, j, 0) !== has(i, j - 1, 1)) add(i, j, 1, 0);
      if (has(i, j, 1) !== has(i - 1, j, 0)) add(i, j, 0, 1);
      if (has(i, j, 0) !== has(i, j, 1)) add(i, j, 1, 1);
    }
  }
  return edges;
}

/** Adds a region's outline to the current path. */
export function traceRegion(context: CanvasRenderingContext2D, frame: Frame, region: WindowRegion): void {
  for (const edge of outlineOf(region)) trace(context, frame, edge);
}
