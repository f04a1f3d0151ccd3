import type { Csr } from '../linalg/sparse.ts';
import { nodeCount, type Grid } from '../mesh/grid.ts';
import type { Arena } from '../runtime/arena.ts';
import { cellEdges } from './cell-edges.ts';
import { elementsOf, type Conductivity } from './elements.ts';
import { isTurned } from './tensor.ts';

/** For each direction (di, dj) to a later node, the weight of the edge that leaves each node that way. */
function edgeWeights(scratch: Arena, grid: Grid, conductivity: Conductivity) {
  const { nx, ny } = grid;
  const types = cellEdges(grid, conductivity.alpha, conductivity.anisotropy);
  const elements = elementsOf(conductivity);
  const directions = new Map<string, { di: number; dj: number; weights: Float64Array }>();
  types.forEach((edges, type) => {
    for (const { from, to, weightOn } of edges) {
      const di = (to & 1) - (from & 1);
      const dj = (to >> 1) - (from >> 1);
      const key = `${di} ${dj}`;
      const weights = directions.get(key)?.weights ?? scratch.f64(nodeCount(grid));
      directions.set(key, { di, dj, weights });
      for (let j = 0, element = type; j < ny; j++) {
        const first = (j + (from >> 1)) * (nx + 1) + (from & 1);
        for (let i = 0; i < nx; i++, element += types.length) {
          weights[first + i] += weightOn(element) * elements.alphaOf(element);
        }
      }
    }
  });
  return [...directions.values()].sort((a, b) => a.dj - b.dj || a.di - b.di);
}

/** The Neumann matrix of a grid, by its stencil. */
export function gridStiffness(arena: Arena, grid: Grid, conductivity: Conductivity): Csr {
  const { nx, ny, element } = grid;
  const size = nodeCount(grid);
  const diagonals = element === 'q1' ? 2 : Number(isTurned(conductivity.anisotropy));
  const edges = nx * (ny + 1) + ny * (nx + 1) + diagonals * nx * ny;
  const starts = arena.i32(size + 1);
  const indices = arena.i32(size + 2 * edges);
  const values = arena.f64(size + 2 * edges);
  arena.scratch((scratch) => {
    const later = edgeWeights(scratch, grid, conductivity);
    const earlier = later.toReversed().map(({ di, dj, weights }) => ({ di: -di, dj: -dj, weights }));
    const stencil = [...earlier, ...later];
    for (let j = 0, node = 0, at = 0; j <= ny; j++) {
      for (let i = 0; i <= nx; i++, node++) {
        let diagonalAt = 0;
        let sum = 0;
        for (let k = 0; k < stencil.length; k++) {
          const { di, dj, weights } = stencil[k];
          if (k === earlier.length) {
            diagonalAt = at++;
            indices[diagonalAt] = node;
          }
          if (i + di < 0 || i + di > nx || j + dj < 0 || j + dj > ny) continue;
          indices[at] = node + dj * (nx + 1) + di;
          const weight = weights[Math.min(node, indices[at])];
          values[at++] = -weight;
          sum += weight;
        }
        values[diagonalAt] = sum;
        starts[node + 1] = at;
      }
    }
  });
  return { rows: size, columns: size, starts, indices, values };
}
