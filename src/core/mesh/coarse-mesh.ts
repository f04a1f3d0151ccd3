import type { Grid, Window } from './grid.ts';

/**
 * Coarse grid lines every `ratio` cells. Where the ratio does not divide the mesh, the last column or row is narrower.
 * Coarse vertex (I, J) has index J xs.length + I.
 */
export interface CoarseMesh {
  ratio: number;
  shape: 'triangles' | 'squares';
  /** Fine indices of the coarse grid lines, both boundaries included. */
  xs: number[];
  ys: number[];
}

export interface CoarseBlock extends Window {
  column: number;
  row: number;
  /** Cut into two coarse triangles. Only a block with equal cell counts has a diagonal made of fine edges. */
  cut: boolean;
}

const gridLines = (cells: number, ratio: number) =>
  Array.from({ length: Math.ceil(cells / ratio) + 1 }, (_, line) => Math.min(line * ratio, cells));

export function createCoarseMesh(grid: Grid, ratio: number, shape: CoarseMesh['shape']): CoarseMesh {
  return { ratio, shape, xs: gridLines(grid.nx, ratio), ys: gridLines(grid.ny, ratio) };
}

function coarseBlock({ xs, ys, shape }: CoarseMesh, column: number, row: number): CoarseBlock {
  const width = xs[column + 1] - xs[column];
  const height = ys[row + 1] - ys[row];
  return { x: xs[column], y: ys[row], width, height, column, row, cut: shape === 'triangles' && width === height };
}

export function coarseBlocks(coarse: CoarseMesh): CoarseBlock[] {
  const blocks: CoarseBlock[] = [];
  for (let row = 0; row < coarse.ys.length - 1; row++) {
    for (let column = 0; column < coarse.xs.length - 1; column++) blocks.push(coarseBlock(coarse, column, row));
  }
  return blocks;
}

/** The hat of a block's corner (0 SW, 1 SE, 2 NW, 3 NE) at the fine node (i, j) of that block. */
export function cornerHat({ width, height, cut }: CoarseBlock, corner: number, i: number, j: number): number {
  if (!cut) return ((corner & 1 ? i : width - i) * (corner & 2 ? j : height - j)) / (width * height);
  if (corner === 0) return (width - Math.max(i, j)) / width;
  if (corner === 3) return Math.min(i, j) / width;
  return Math.max(0, corner === 1 ? i - j : j - i) / width;
}
