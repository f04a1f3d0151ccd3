// The elements of a grid's cell, which are the same in every cell.
import type { Grid } from '../mesh/grid.ts';

/** Between two of the cell's corners: 0 SW, 1 SE, 2 NW, 3 NE. */
export interface CellEdge {
  from: number;
  to: number;
  weight: number;
}

/** The edges of each element of a cell. Element e is of type e mod perCell, in cell ⌊e / perCell⌋. */
export function cellEdges({ hx, hy, element }: Grid, anisotropy: number): CellEdge[][] {
  const kx = hy / hx;
  const ky = (anisotropy * hx) / hy;
  const edge = (from: number, to: number, weight: number) => ({ from, to, weight });
  if (element === 'p1') {
    return [
      [edge(0, 1, kx / 2), edge(1, 3, ky / 2)],
      [edge(0, 2, ky / 2), edge(2, 3, kx / 2)],
    ];
  }
  const along = kx / 3 - ky / 6;
  const up = ky / 3 - kx / 6;
  const across = (kx + ky) / 6;
  return [
    [edge(0, 1, along), edge(2, 3, along), edge(0, 2, up), edge(1, 3, up), edge(0, 3, across), edge(1, 2, across)],
  ];
}

/** How many times as strongly a cell couples its nodes in one direction as in the other: kx / ky or its inverse. */
export function stretchOf({ hx, hy }: Grid, anisotropy: number): number {
  const ratio = anisotropy * (hx / hy) ** 2;
  return Math.max(ratio, 1 / ratio);
}
