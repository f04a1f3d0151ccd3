// The hierarchy: each level's matrix is the additive Schur complement approximation Q = Σ Sᵢ of the level above.
import { freeNodes } from '../../../fem/conditions.ts';
import type { Problem } from '../../../fem/problem.ts';
import type { Windows } from '../../../generated/kernels.ts';
import { operatorOfMap, type Operator } from '../../../linalg/operator.ts';
import { diagonalOf, multiply, type Csr } from '../../../linalg/sparse.ts';
import { gather } from '../../../linalg/vectors.ts';
import type { Grid } from '../../../mesh/grid.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { inStage, type Steps } from '../../../shared/steps.ts';
import { cellPieces, sumOfPieces, type FreeNodes } from './pieces.ts';
import { factorWindows, isCoarse } from './windows.ts';

/** How a level passes to the next. */
export interface Splitting {
  /** The fine unknowns, and then the coarse ones, which are the next level's. */
  order: Int32Array;
  fineCount: number;
  windows: Windows;
}

export interface Level {
  grid: Grid;
  free: FreeNodes;
  matrix: Csr;
  operator: Operator;
  /** The coarsest level has none. */
  splitting?: Splitting;
}

export const productWith = (arena: Arena, A: Csr): Operator =>
  operatorOfMap(arena, A.rows, (x, y) => multiply(arena, A, x, y));

function splitUnknowns(arena: Arena, scratch: Arena, { x0, x1, y0, y1, count }: FreeNodes, fineCount: number) {
  const order = arena.i32(count);
  const indices = scratch.i32(count);
  for (let j = y0, unknown = 0, fine = 0, coarse = 0; j <= y1; j++) {
    for (let i = x0; i <= x1; i++, unknown++) {
      const isKept = isCoarse(i, j);
      indices[unknown] = isKept ? coarse++ : fine++;
      order[(isKept ? fineCount : 0) + indices[unknown]] = unknown;
    }
  }
  return { order, indices };
}

/** One level for each mesh. `keepCoarse` is as in `factorWindows`. */
export function* buildLevels(arena: Arena, problem: Problem, grids: Grid[], keepCoarse: boolean): Steps<Level[]> {
  const [grid] = grids;
  const { conditions } = problem;
  const { matrix, operator } = problem.system;
  const levels: Level[] = [{ grid, free: freeNodes(grid, conditions), matrix, operator }];
  let scratch = arena.child();
  let pieces = cellPieces(scratch, grid, problem);
  for (const [depth, coarser] of grids.slice(1).entries()) {
    const level = levels[depth];
    const free = freeNodes(coarser, conditions);
    const fineCount = level.free.count - free.count;
    const { order, indices } = splitUnknowns(arena, scratch, level.free, fineCount);
    const diagonal = scratch.f64(fineCount);
    gather(arena, diagonalOf(scratch, level.matrix), order.subarray(0, fineCount), diagonal);

    const nextScratch = arena.child();
    const factoring = factorWindows(arena, nextScratch, { ...level, indices, diagonal, pieces }, keepCoarse);
    const { windows, schur } = yield* inStage(`Coarsening the ${level.grid.nx} x ${level.grid.ny} mesh`, factoring);
    scratch.release();
    scratch = nextScratch;
    pieces = schur;
    level.splitting = { order, fineCount, windows };
    const Q = sumOfPieces(arena, schur, windows.up, free);
    levels.push({ grid: coarser, free, matrix: Q, operator: productWith(arena, Q) });
  }
  scratch.release();
  return levels;
}
