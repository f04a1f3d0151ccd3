import type { Grid } from '../mesh/grid.ts';

/** A place this close to halfway between two nodes, in cells, is halfway but for rounding. */
const TIE = 1e-9;

/** Halfway between two nodes, the one nearer the middle is taken, so that mirrored places get mirrored nodes. */
const nearestLine = (share: number, cells: number) => Math.round(share * cells + (share > 0.5 ? -TIE : TIE));

/** The node (i, j) of a well, whose place is given as shares of the width and height. */
export function wellNode({ nx, ny }: Grid, at: readonly [number, number]): [number, number] {
  return [nearestLine(at[0], nx), nearestLine(at[1], ny)];
}
