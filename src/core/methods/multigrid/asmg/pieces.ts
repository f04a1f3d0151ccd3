// Each level's matrix is a sum of pieces: the cells on the finest level, and below it the windows' Schur complements.
import { cellEdges } from '../../../fem/cell-edges.ts';
import type { freeNodes } from '../../../fem/conditions.ts';
import { forEachLeak } from '../../../fem/grounding.ts';
import type { Problem } from '../../../fem/problem.ts';
import type { Pieces } from '../../../generated/kernels.ts';
import { allocatePattern, rowGrain, withValues, type Csr } from '../../../linalg/sparse.ts';
import type { Grid } from '../../../mesh/grid.ts';
import type { Arena } from '../../../runtime/arena.ts';

export type FreeNodes = ReturnType<typeof freeNodes>;

/** Pairs among this many nodes and the ground. */
const weightCount = (nodes: number) => (nodes * (nodes + 1)) / 2;

export function cellPieces(arena: Arena, grid: Grid, problem: Problem): Pieces {
  const { elements, alpha, anisotropy } = problem;
  const { nx, ny } = grid;
  const types = cellEdges(grid, alpha, anisotropy);
  const size = weightCount(4);
  const weights = arena.f64(size * nx * ny);
  types.forEach((edges, type) => {
    for (const { from, to, weightOn } of edges) {
      const pair = weightCount(Math.max(from, to) - 1) + Math.min(from, to);
      for (let cell = 0; cell < nx * ny; cell++) {
        const element = types.length * cell + type;
        weights[size * cell + pair] += weightOn(element) * elements.alphaOf(element);
      }
    }
  });
  // The cells around a node share what leaks from it.
  forEachLeak(problem, (node, weight) => {
    const around = [0, 1, 2, 3]
      .map((corner) => ({
        corner,
        i: (node % (nx + 1)) - (corner & 1),
        j: Math.floor(node / (nx + 1)) - (corner >> 1),
      }))
      .filter(({ i, j }) => i >= 0 && i < nx && j >= 0 && j < ny);
    for (const { corner, i, j } of around)
      weights[size * (j * nx + i) + weightCount(3) + corner] += weight / around.length;
  });
  return { span: 1, stride: 1, across: nx, weights };
}

/** Room for the Schur complements of these windows. On the next level each covers 4 x 4 cells. */
export function schurPieces(arena: Arena, { across, up }: { across: number; up: number }): Pieces {
  return { span: 4, stride: 2, across, weights: arena.uncleared.f64(weightCount(25) * across * up) };
}

/** Q = Σ Sᵢ on the next level's free nodes. Its rows are sorted. */
export function sumOfPieces(arena: Arena, pieces: Pieces, up: number, { x0, x1, y0, y1, count }: FreeNodes): Csr {
  /** For each free node along an axis, the first and last that share a piece with it, counted from `low`. */
  const reaches = (low: number, high: number, along: number) =>
    Array.from({ length: high - low + 1 }, (_, k) => [
      Math.max(low, 2 * ((low + k - 3) >> 1)) - low,
      Math.min(high, 2 * Math.min(along - 1, (low + k) >> 1) + 4) - low,
    ]);
  const columns = reaches(x0, x1, pieces.across);
  const rows = reaches(y0, y1, up);
  const starts = arena.i32(count + 1);
  let unknown = 0;
  for (const [bottom, top] of rows) {
    for (const [left, right] of columns) starts[++unknown] = (top - bottom + 1) * (right - left + 1);
  }
  const Q = withValues(arena, allocatePattern(arena, starts, count));
  let at = 0;
  for (const [bottom, top] of rows) {
    for (const [left, right] of columns) {
      for (let j = bottom; j <= top; j++) for (let i = left; i <= right; i++) Q.indices[at++] = j * columns.length + i;
    }
  }
  arena.kernels.sumSchurComplements(count, rowGrain(Q), pieces, up, x0, y0, columns.length, Q);
  return Q;
}
