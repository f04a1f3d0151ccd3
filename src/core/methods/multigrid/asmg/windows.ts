// Lays out and factorises a level's windows for kernels/windows.ts.
import type { Pieces, Windows } from '../../../generated/kernels.ts';
import { forEachFill, planElimination } from '../../../linalg/elimination.ts';
import { patternOf } from '../../../linalg/sparse.ts';
import { clear } from '../../../linalg/vectors.ts';
import type { Grid } from '../../../mesh/grid.ts';
import type { Arena } from '../../../runtime/arena.ts';
import type { Steps } from '../../../shared/steps.ts';
import { WINDOW, windowsAlong } from './grids.ts';
import { schurPieces, type FreeNodes } from './pieces.ts';

/** A window's fine nodes, and all its nodes. The place after the last is the ground's. */
export const FINE = 56;
export const NODES = 81;
const ACROSS = WINDOW.cells + 1;
/** Numbers in the graphs of a pair of windows. */
export const GRAPH_SIZE = 2 * (NODES + 1) ** 2;

const PAIRS_PER_TASK = 16;
const PAIRS_PER_PAUSE = 1024;

export const isCoarse = (i: number, j: number): boolean => i % 2 === 0 && j % 2 === 0;

/** The elimination of the fine nodes, which is the same for all windows of a level. */
function planWindow(arena: Arena, { span, stride }: Pieces, keepCoarse: boolean) {
  const all = Array.from({ length: NODES }, (_, node) => ({ node, i: node % ACROSS, j: Math.floor(node / ACROSS) }));
  const nodes = [...all.filter(({ i, j }) => !isCoarse(i, j)), ...all.filter(({ i, j }) => isCoarse(i, j))];
  const shareAPiece = (a: number, b: number) =>
    Math.max(a, b) <= Math.min(stride * Math.floor(Math.min(a, b) / stride), WINDOW.cells - span) + span;
  const neighbours = nodes.map((a) =>
    nodes.flatMap((b, k) => (shareAPiece(a.i, b.i) && shareAPiece(a.j, b.j) ? k : [])),
  );
  const position = arena.i32(NODES);
  const columns = Array.from({ length: FINE }, (): number[] => []);
  arena.scratch((scratch) => {
    const pattern = patternOf(scratch, neighbours, NODES);
    const elimination = planElimination(scratch, pattern, FINE);
    // The coarse nodes keep their own order, which is that of the next level's pieces.
    nodes.forEach(({ node }, k) => (position[node] = k < FINE ? elimination.position[k] : k));
    forEachFill(pattern, elimination, (row, column) =>
      columns.at(column)?.push(row < FINE ? row : elimination.order[row]),
    );
  });
  const lists = columns.map((rows) => [...rows.toSorted((a, b) => a - b), NODES]);
  const { starts, indices: rows } = patternOf(arena, lists, NODES + 1);
  const kept = lists.map((list) => list.filter((row) => row < (keepCoarse ? NODES : FINE)).length);
  const keptEnds = arena.i32From(kept.map((count, place) => starts[place] + count));
  return { position, starts, rows, keptEnds, entries: kept.reduce((sum, count) => sum + count, FINE) };
}

export interface WindowSource {
  grid: Grid;
  free: FreeNodes;
  /** Each unknown's index among the fine unknowns, or among the coarse ones. */
  indices: Int32Array;
  /** A's diagonal at the fine unknowns. */
  diagonal: Float64Array;
  pieces: Pieces;
}

/** Where a window's entry for this place is, in an array that has `size` entries for each window. */
export const laneIndex = (
  { pairs }: Pick<Windows, 'pairs'>,
  column: number,
  row: number,
  size: number,
  place: number,
): number => 2 * (size * (row * pairs + (column >> 1)) + place) + (column & 1);

function slotsOf(arena: Arena, { grid, free: { x0, x1, y0, y1 }, indices }: WindowSource, position: Int32Array) {
  const across = windowsAlong(grid.nx);
  const up = windowsAlong(grid.ny);
  const pairs = Math.ceil(across / 2);
  const slots = arena.uncleared.i32(2 * NODES * pairs * up).fill(-1);
  for (let row = 0; row < up; row++) {
    for (let column = 0; column < across; column++) {
      const first = laneIndex({ pairs }, column, row, NODES, 0);
      const x = WINDOW.stride * column;
      const y = WINDOW.stride * row;
      for (let j = Math.max(y, y0); j <= Math.min(y + WINDOW.cells, y1); j++) {
        for (let i = Math.max(x, x0); i <= Math.min(x + WINDOW.cells, x1); i++) {
          slots[first + 2 * position[ACROSS * (j - y) + i - x]] = indices[(j - y0) * (x1 - x0 + 1) + i - x0];
        }
      }
    }
  }
  return { across, up, pairs, slots };
}

/**
 * The Schur complements go in `schurArena`. Without `keepCoarse` the factors hold Dᵢ alone, and not Xᵢ = Dᵢ⁻¹ Aᵢ:₁₂.
 */
export function* factorWindows(
  arena: Arena,
  schurArena: Arena,
  source: WindowSource,
  keepCoarse: boolean,
): Steps<{ windows: Windows; schur: Pieces }> {
  const plan = planWindow(arena, source.pieces, keepCoarse);
  const layout = slotsOf(arena, source, plan.position);
  const count = layout.pairs * layout.up;
  const [factors, weights] = [plan.entries, FINE].map((each) => arena.uncleared.f64(2 * each * count));
  const windows = { ...plan, ...layout, factors, weights };
  const schur = schurPieces(schurArena, layout);
  const scratch = arena.child();
  const room = [scratch.f64(GRAPH_SIZE * arena.threads), scratch.i32((NODES + 1) * arena.threads)] as const;
  for (let first = 0; first < count; first += PAIRS_PER_PAUSE) {
    const pairs = Math.min(PAIRS_PER_PAUSE, count - first);
    arena.kernels.factorWindows(
      pairs,
      PAIRS_PER_TASK,
      first,
      windows,
      source.pieces,
      source.diagonal,
      schur.weights,
      ...room,
    );
    yield { fraction: (first + pairs) / count };
  }
  scratch.release();
  return { windows, schur };
}

/** r and z are on the fine unknowns. The weights wᵢ = diag Dᵢ / diag A sum to 1. */
export interface WindowSolver {
  /** z = Σ wᵢ Dᵢ⁻¹ wᵢ r, and z = Σ Dᵢ⁻¹ r: the two one-level Schwarz methods for A₁₁. */
  scaled: (r: Float64Array, z: Float64Array) => void;
  unscaled: (r: Float64Array, z: Float64Array) => void;
  /** coarse -= Σ Xᵢᵀ wᵢ r. */
  condense: (r: Float64Array, coarse: Float64Array) => void;
  /** z = Σ wᵢ (Dᵢ⁻¹ wᵢ r - Xᵢ coarse). */
  expand: (r: Float64Array, coarse: Float64Array, z: Float64Array) => void;
}

export function windowSolver(arena: Arena, windows: Windows): WindowSolver {
  const { kernels } = arena;
  const work = arena.f64(4 * (NODES + 1) * arena.threads);
  const grain = Math.ceil((4 * PAIRS_PER_TASK) / windows.pairs);
  const phases = [0, 1, 2].map((phase) => ({ phase, rows: Math.ceil((windows.up - phase) / 3) }));
  const solve = (weighted: number, r: Float64Array, coarse: Float64Array | undefined, z: Float64Array) => {
    clear(arena, z);
    for (const { phase, rows } of phases)
      kernels.solveWindows(rows, grain, phase, windows, weighted, r, coarse, z, work);
  };
  return {
    scaled: (r, z) => solve(1, r, undefined, z),
    unscaled: (r, z) => solve(0, r, undefined, z),
    condense(r, coarse) {
      for (const { phase, rows } of phases) kernels.condenseWindows(rows, grain, phase, windows, r, coarse, work);
    },
    expand: (r, coarse, z) => solve(1, r, coarse, z),
  };
}
