import { allocatePattern } from '../../linalg/sparse.ts';
import { coarseBlocks, type GridGeometry } from '../../mesh/coarse-mesh.ts';
import { nodeCount } from '../../mesh/grid.ts';
import { citations } from '../../shared/citations.ts';
import { atOnce } from '../../shared/steps.ts';
import { defineSubdomains, grownSize, layersOption, layersTitle, type Partition } from './subdomain-kind.ts';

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
function grownCells({ mesh, coarse }: GridGeometry, rings: number): Hexagon[] {
  const slant = mesh.element === 'p1' ? rings : 2 * rings;
  const cells: Hexagon[] = [];
  for (const { x, y, width, height, cut } of coarseBlocks(coarse)) {
    const [x0, x1] = [Math.max(0, x - rings), Math.min(mesh.nx, x + width + rings)];
    const [y0, y1] = [Math.max(0, y - rings), Math.min(mesh.ny, y + height + rings)];
    const [d0, d1] = [x - y - height - slant, x - y + width + slant];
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

/** The coarse cell of each node. A node on a coarse edge goes to the cell on its right or above it. */
export function coarseCellTiling(geometry: GridGeometry): Partition {
  const cells = grownCells(geometry, 0);
  const labels = new Int32Array(nodeCount(geometry.mesh));
  forEachRun(cells, geometry.mesh.nx + 1, (cell, from, to) => labels.fill(cell, from, to));
  return { labels, count: cells.length };
}

export const extendedCells = defineSubdomains({
  kind: 'extended-cells',
  label: 'Extended cells',
  summary: 'Each coarse cell with some rings of fine elements around it.',
  citation: citations.grahamScheichl,
  options: { layers: layersOption(2) },
  title: (options) => layersTitle(options.layers),
  size(options, geometry) {
    const size = grownSize(geometry, geometry.coarse.ratio, options.layers);
    return { ...size, cover: size.cover * (geometry.coarse.shape === 'triangles' ? 1.5 : 1) };
  },
  build(options, { arena, problem }) {
    // The nodes inside the last ring are those of the cell with one ring fewer.
    const cells = grownCells(problem, options.layers - 1);
    const stride = problem.mesh.nx + 1;
    const starts = arena.i32(cells.length + 1);
    forEachRun(cells, stride, (cell, from, to) => (starts[cell + 1] += to - from));
    const nodes = allocatePattern(arena, starts, nodeCount(problem.mesh));
    const { indices } = nodes;
    let at = 0;
    forEachRun(cells, stride, (_, from, to) => {
      for (let node = from; node < to; node++) indices[at++] = node;
    });
    return atOnce({ nodes, owners: () => coarseCellTiling(problem), geometric: true, overlap: 2 * options.layers });
  },
});
