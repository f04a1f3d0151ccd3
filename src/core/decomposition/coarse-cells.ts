// The cells of a coarse mesh as a decomposition, in closed form. A bilinear element that a coarse diagonal cuts belongs
// to the piece below it, but subdomains and interiors follow the diagonal itself.
import { allocatePattern, type Pattern } from '../linalg/sparse.ts';
import { coarseBlocks } from '../mesh/coarse-mesh.ts';
import type { GridGeometry } from '../mesh/geometry.ts';
import { elementsPerCell, nodeCount, type Grid } from '../mesh/grid.ts';
import type { Partition } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import type { Decomposition } from './decomposition.ts';

/** The nodes with x0 ≤ i ≤ x1, y0 ≤ j ≤ y1 and d0 ≤ i - j ≤ d1. A ring of elements turns one hexagon into another. */
interface Hexagon {
  x0: number;
  x1: number;
  y0: number;
  y1: number;
  d0: number;
  d1: number;
}

/** The coarse cells, closed, each grown by `rings` of elements and cut off at the boundary. */
function grownCells({ grid, coarse }: GridGeometry, rings: number): Hexagon[] {
  const slant = grid.element === 'p1' ? rings : 2 * rings;
  const cells: Hexagon[] = [];
  for (const { x, y, width, height, cut } of coarseBlocks(coarse)) {
    const x0 = Math.max(0, x - rings);
    const x1 = Math.min(grid.nx, x + width + rings);
    const y0 = Math.max(0, y - rings);
    const y1 = Math.min(grid.ny, y + height + rings);
    const d0 = x - y - height - slant;
    const d1 = x - y + width + slant;
    if (cut) cells.push({ x0, x1, y0, y1, d0: x - y - slant, d1 }, { x0, x1, y0, y1, d0, d1: x - y + slant });
    else cells.push({ x0, x1, y0, y1, d0, d1 });
  }
  return cells;
}

function forEachRun(cells: Hexagon[], stride: number, visit: (cell: number, from: number, to: number) => void): void {
  cells.forEach(({ x0, x1, y0, y1, d0, d1 }, cell) => {
    for (let j = y0; j <= y1; j++) {
      const from = Math.max(x0, j + d0);
      const to = Math.min(x1, j + d1) + 1;
      if (from < to) visit(cell, j * stride + from, j * stride + to);
    }
  });
}

function nodesOf(arena: Arena, grid: Grid, cells: Hexagon[]): Pattern {
  const starts = arena.i32(cells.length + 1);
  forEachRun(cells, grid.nx + 1, (cell, from, to) => (starts[cell + 1] += to - from));
  const nodes = allocatePattern(arena, starts, nodeCount(grid));
  const { indices } = nodes;
  let at = 0;
  forEachRun(cells, grid.nx + 1, (_, from, to) => {
    for (let node = from; node < to; node++) indices[at++] = node;
  });
  return nodes;
}

/** For each coarse square, its nodes that lie on no coarse edge. */
function cellInteriors(arena: Arena, { grid, coarse }: GridGeometry): Pattern {
  const blocks = coarseBlocks(coarse);
  const starts = arena.i32(blocks.length + 1);
  blocks.forEach(
    ({ width, height, cut }, k) => (starts[k + 1] = (width - 1) * (height - 1 - Number(cut && width > 1))),
  );
  const interiors = allocatePattern(arena, starts, nodeCount(grid));
  let at = 0;
  for (const { x, y, width, height, cut } of blocks) {
    for (let j = 1; j < height; j++) {
      for (let i = 1; i < width; i++) if (!cut || i !== j) interiors.indices[at++] = (y + j) * (grid.nx + 1) + x + i;
    }
  }
  return interiors;
}

function cellOfEachElement({ grid, coarse }: GridGeometry): Partition {
  const perCell = elementsPerCell(grid);
  const labels = new Int32Array(perCell * grid.nx * grid.ny);
  let count = 0;
  for (const { x, y, width, height, cut } of coarseBlocks(coarse)) {
    for (let j = 0; j < height; j++) {
      for (let k = 0, first = perCell * ((y + j) * grid.nx + x); k < perCell * width; k++) {
        const i = Math.floor(k / perCell);
        labels[first + k] = count + Number(cut && j + (k % perCell) > i);
      }
    }
    count += cut ? 2 : 1;
  }
  return { labels, count };
}

export function coarseCells(geometry: GridGeometry): Decomposition {
  const { grid } = geometry;
  return {
    elements: () => cellOfEachElement(geometry),
    owners() {
      const labels = new Int32Array(nodeCount(grid));
      const cells = grownCells(geometry, 0);
      forEachRun(cells, grid.nx + 1, (cell, from, to) => labels.fill(cell, from, to));
      return { labels, count: cells.length };
    },
    // The nodes inside the last ring are those of the cell with one ring fewer.
    overlap: (arena, layers) => ({
      nodes: nodesOf(arena, grid, grownCells(geometry, layers - 1)),
      overlap: 2 * layers,
    }),
    interiors: (arena) => cellInteriors(arena, geometry),
  };
}
