// Functions that belong to the coarse vertices. Those of vertices whose indices have the same parities never meet,
// so four fields on the whole mesh hold them all, and one solve on each field serves a quarter of them.
import { allocatePattern, withValues, type Csr } from '../linalg/sparse.ts';
import { coarseBlocks, cornerHat, type CoarseBlock } from '../mesh/coarse-mesh.ts';
import type { GridGeometry } from '../mesh/geometry.ts';
import { nodeCount } from '../mesh/grid.ts';
import type { Arena } from '../runtime/arena.ts';

/** The field of coarse vertex (column, row). */
export const parityOf = (column: number, row: number): number => (column & 1) + 2 * (row & 1);

/** The four fields, one after another, holding the linear or bilinear hats. */
export function hatFields(arena: Arena, { grid, coarse }: GridGeometry): Float64Array {
  const size = nodeCount(grid);
  const fields = arena.f64(4 * size);
  const templates = new Map<number, Float64Array>();
  const templateOf = (block: CoarseBlock, corner: number) => {
    const across = block.width + 1;
    const key = 4 * (block.height * (coarse.ratio + 2) + across) + corner;
    const template =
      templates.get(key) ??
      Float64Array.from({ length: across * (block.height + 1) }, (_, k) =>
        cornerHat(block, corner, k % across, Math.floor(k / across)),
      );
    templates.set(key, template);
    return template;
  };
  for (const block of coarseBlocks(coarse)) {
    for (let corner = 0; corner < 4; corner++) {
      const template = templateOf(block, corner);
      const first = size * parityOf(block.column + (corner & 1), block.row + (corner >> 1)) + block.x;
      for (let j = 0, k = 0; j <= block.height; j++) {
        for (let i = 0, start = first + (block.y + j) * (grid.nx + 1); i <= block.width; i++) {
          fields[start + i] = template[k++];
        }
      }
    }
  }
  return fields;
}

/** One row for each coarse vertex: the non-zero values of its field in the cells around it. */
export function cutVertexFunctions(
  arena: Arena,
  { grid, coarse: { xs, ys } }: GridGeometry,
  fields: Float64Array,
): Csr {
  const count = xs.length * ys.length;
  const size = nodeCount(grid);
  const first = (lines: number[], k: number) => (k > 0 ? lines[k - 1] + 1 : 0);
  const extent = (lines: number[], k: number) => (lines[k + 1] ?? lines[k] + 1) - first(lines, k);
  return arena.scratch((scratch) => {
    const windows = scratch.i32(4 * count);
    for (let row = 0, at = 0; row < ys.length; row++) {
      for (let column = 0; column < xs.length; column++) {
        windows[at++] = size * parityOf(column, row);
        windows[at++] = first(ys, row) * (grid.nx + 1) + first(xs, column);
        windows[at++] = extent(xs, column);
        windows[at++] = extent(ys, row);
      }
    }
    const grain = Math.ceil((count / size) * 2 ** 14);
    const starts = arena.i32(count + 1);
    const counting = { rows: count, columns: size, starts, indices: windows, values: fields };
    arena.kernels.cutWindows(count, grain, fields, grid.nx + 1, windows, 1, counting);
    const functions = withValues(arena, allocatePattern(arena, starts, size));
    arena.kernels.cutWindows(count, grain, fields, grid.nx + 1, windows, 0, functions);
    return functions;
  });
}

/** The hats of all coarse vertices, on all nodes. They sum to 1. */
export function coarseHats(arena: Arena, geometry: GridGeometry): Csr {
  return arena.scratch((scratch) => cutVertexFunctions(arena, geometry, hatFields(scratch, geometry)));
}

/** The places of the coarse vertices, as pairs (x, y) in fine cells. */
export function vertexAnchors({ coarse: { xs, ys } }: GridGeometry): Float64Array {
  return Float64Array.from({ length: 2 * xs.length * ys.length }, (_, k) =>
    k & 1 ? ys[Math.floor(k / (2 * xs.length))] : xs[(k >> 1) % xs.length],
  );
}
