import type { Grid } from '../mesh/grid.ts';
import { nearestNode, rangeAlong, type Mesh, type Place } from '../mesh/mesh.ts';

/** A point source at the nearest node. Its place is given as shares of the width and height. */
export interface Well {
  at: readonly [number, number];
  rate: number;
}

/** A place this close to halfway between two nodes, in cells, is halfway but for rounding. */
const TIE = 1e-9;

/** Halfway between two nodes, the one nearer the middle is taken, so that mirrored places get mirrored nodes. */
const nearestLine = (share: number, cells: number) => Math.round(share * cells + (share > 0.5 ? -TIE : TIE));

/** Where on a grid a well acts. */
export const wellPlace = ({ nx, ny }: Grid, at: Well['at']): Place => [nearestLine(at[0], nx), nearestLine(at[1], ny)];

export function wellNode(mesh: Mesh, at: Well['at']): number {
  if (mesh.grid) return nearestNode(mesh, wellPlace(mesh.grid, at));
  const along = (axis: number) => {
    const { min, max } = rangeAlong(mesh, Array(mesh.elementCount).keys(), axis);
    return min + at[axis] * (max - min);
  };
  return nearestNode(mesh, [along(0), along(1)]);
}
