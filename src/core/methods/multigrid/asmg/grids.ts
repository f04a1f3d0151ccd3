// The meshes of the levels, and their windows: squares of 8 x 8 cells that overlap by half.
import type { Grid } from '../../../mesh/grid.ts';

export const WINDOW = { cells: 8, stride: 4 };

/** Windows along a side of this many cells. */
export const windowsAlong = (cells: number): number => cells / WINDOW.stride - 1;

const fitsWindows = (cells: number) => cells >= WINDOW.cells && cells % WINDOW.stride === 0;

/** The finest mesh first. Each is halved for as long as windows cover it and it is more than one window. */
export function levelGrids(finest: Grid, mostLevels = Infinity): Grid[] {
  const grids = [finest];
  for (let grid = finest; grids.length < mostLevels; grids.push(grid)) {
    const { nx, ny, hx, hy } = grid;
    if (!fitsWindows(nx) || !fitsWindows(ny) || Math.max(nx, ny) === WINDOW.cells) break;
    grid = { ...grid, nx: nx / 2, ny: ny / 2, hx: 2 * hx, hy: 2 * hy };
  }
  return grids;
}

export function gridRefusal({ nx, ny }: Grid): string | undefined {
  if (fitsWindows(nx) && fitsWindows(ny)) return undefined;
  const nearest = (round: (value: number) => number) =>
    [nx, ny].map((cells) => Math.max(WINDOW.cells, WINDOW.stride * round(cells / WINDOW.stride))).join(' x ');
  const sizes = [...new Set([nearest(Math.floor), nearest(Math.ceil)])];
  const halving = nearest((quarters) => 2 ** Math.round(Math.log2(quarters)));
  return (
    `Auxiliary space multigrid cannot coarsen a ${nx} x ${ny} mesh: each side must be a multiple of 4, and at least 8. ` +
    `The nearest ${sizes.length > 1 ? 'sizes that work are' : 'size that works is'} ${sizes.join(' and ')}` +
    (sizes.includes(halving) ? '' : `; ${halving} coarsens all the way`)
  );
}
