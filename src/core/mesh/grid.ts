/**
 * A rectangle of nx x ny cells, counted from the bottom left with x fastest.
 * Node (i, j) has index j (nx + 1) + i. Cell (i, j) is cut from bottom left to top right into
 * triangles 2 (j nx + i), below the cut, and 2 (j nx + i) + 1, above it.
 */
export interface Grid {
  nx: number;
  ny: number;
  /** The sides of one cell, in domain units. */
  hx: number;
  hy: number;
  /** Linear elements on the triangles, or bilinear elements on the cells. */
  element: 'p1' | 'q1';
}

export const nodeCount = ({ nx, ny }: Grid): number => (nx + 1) * (ny + 1);

/** A block of cells. Its nodes run from (x, y) to (x + width, y + height). */
export interface Window {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Offsets (di, dj) of each element's nodes from its cell's bottom left node. */
export const elementCorners = {
  // prettier-ignore
  p1: [[[0, 0], [1, 0], [1, 1]], [[0, 0], [0, 1], [1, 1]]],
  // prettier-ignore
  q1: [[[0, 0], [1, 0], [0, 1], [1, 1]]],
} as const;

export const elementsPerCell = (grid: Grid): number => elementCorners[grid.element].length;

export const wholeWindow = ({ nx, ny }: Grid): Window => ({ x: 0, y: 0, width: nx, height: ny });

/** Whether the two number their nodes and elements alike. */
export const isSameGrid = (one: Grid, other: Grid): boolean =>
  one.nx === other.nx && one.ny === other.ny && one.element === other.element;
