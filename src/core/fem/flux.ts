// The flux -α K ∇u of a function on a grid.
import type { Grid } from '../mesh/grid.ts';
import { tensorOn, type Anisotropy } from './tensor.ts';

export interface FlowField {
  grid: Grid;
  /** On each triangle. */
  alpha: Float64Array;
  anisotropy: Anisotropy;
  /** u at each node. */
  values: Float64Array;
}

/** Of the linear function through a triangle's three values. */
export function fluxOn({ grid, alpha, anisotropy, values: u }: FlowField, triangle: number): [x: number, y: number] {
  const cell = triangle >> 1;
  const south = cell + Math.floor(cell / grid.nx);
  const north = south + grid.nx + 1;
  const isUpper = triangle % 2 === 1;
  const alongX = (isUpper ? u[north + 1] - u[north] : u[south + 1] - u[south]) / grid.hx;
  const alongY = (isUpper ? u[north] - u[south] : u[north + 1] - u[south + 1]) / grid.hy;
  const { xx, xy, yy } = tensorOn(anisotropy, triangle);
  return [-alpha[triangle] * (xx * alongX + xy * alongY), -alpha[triangle] * (xy * alongX + yy * alongY)];
}
