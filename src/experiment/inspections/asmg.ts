// What auxiliary space multigrid can show of itself. Level 0 is the finest. Other methods answer null.
import { sparseFields } from '../../core/fem/fields.ts';
import { entryCount } from '../../core/linalg/sparse.ts';
import type { Window } from '../../core/mesh/grid.ts';
import type { Place } from '../../core/mesh/mesh.ts';
import { innerConditions, type InnerConditions } from '../../core/methods/multigrid/asmg/conditioning.ts';
import { WINDOW } from '../../core/methods/multigrid/asmg/grids.ts';
import { FINE, laneIndex, NODES } from '../../core/methods/multigrid/asmg/windows.ts';
import { clamp } from '../../core/shared/range.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';
import type { PreparedMethod } from '../solving/solver-cache.ts';
import type { BasisPicture } from './basis.ts';

const asmgOf = ({ solver: { details } }: PreparedMethod) => (details.kind === 'asmg' ? details : undefined);

export interface AsmgLevel {
  cells: [number, number];
  /** Fine cells along one cell of this level. */
  spacing: number;
  unknowns: number;
  /** Entries of its matrix. */
  entries: number;
  /** Windows along x and y. The coarsest level, which is solved directly, has none. */
  windows: [number, number] | null;
}

export function asmgLevels({ method }: PreparedRun): Steps<AsmgLevel[] | null> {
  const levels = asmgOf(method)?.levels.map(({ grid, matrix, splitting }, depth): AsmgLevel => ({
    cells: [grid.nx, grid.ny],
    spacing: 2 ** depth,
    unknowns: matrix.rows,
    entries: entryCount(matrix),
    windows: splitting ? [splitting.windows.across, splitting.windows.up] : null,
  }));
  return atOnce(levels ?? null);
}

export interface AsmgWindow {
  level: number;
  spacing: number;
  /** In fine cells. Its neighbours lie half its side away. */
  window: Window;
  /** Its 9 x 9 nodes, x fastest. The weights of a fine node sum to 1 over the windows; other nodes have 0. */
  nodes: { at: Place; role: 'fine' | 'coarse' | 'fixed'; weight: number }[];
}

/** The window whose centre is nearest to `at`, on this level or the nearest that has windows. */
export function asmgWindow(
  { method }: PreparedRun,
  { at, level: wanted }: { at: Place; level: number },
): Steps<AsmgWindow | null> {
  const levels = asmgOf(method)?.levels ?? [];
  const level = clamp(Math.round(wanted), 0, Math.max(0, levels.length - 2));
  const windows = levels.at(level)?.splitting?.windows;
  if (!windows) return atOnce(null);
  const spacing = 2 ** level;
  const stride = WINDOW.stride * spacing;
  const side = WINDOW.cells * spacing;
  const [column, row] = [windows.across, windows.up].map((count, axis) =>
    clamp(Math.round(at[axis] / stride) - 1, 0, count - 1),
  );
  const x = column * stride;
  const y = row * stride;
  const nodes = Array.from(windows.position, (place, node): AsmgWindow['nodes'][number] => {
    const fixed = windows.slots[laneIndex(windows, column, row, NODES, place)] < 0;
    const role = fixed ? 'fixed' : place < FINE ? 'fine' : 'coarse';
    return {
      at: [x + spacing * (node % (WINDOW.cells + 1)), y + spacing * Math.floor(node / (WINDOW.cells + 1))],
      role,
      weight: role === 'fine' ? windows.weights[laneIndex(windows, column, row, FINE, place)] : 0,
    };
  });
  return atOnce({ level, spacing, window: { x, y, width: side, height: side }, nodes });
}

/** Variant II's functions decay but have no bounded support. Smaller values than this are left out of the picture. */
const LEAST_SHOWN = 1e-4;

/** The unit vector of the free node nearest to `at` on a coarse level (1 or more), interpolated to the finest mesh. */
export function* asmgBasis(
  { problem, method, arena }: PreparedRun,
  { at, level: wanted }: { at: Place; level: number },
): Steps<BasisPicture | null> {
  const { levels = [], corrections = [] } = asmgOf(method) ?? {};
  if (corrections.length === 0) return null;
  const level = clamp(Math.round(wanted), 1, corrections.length);
  const spacing = 2 ** level;
  const { x0, x1, y0, y1, count } = levels[level].free;
  const i = clamp(Math.round(at[0] / spacing), x0, x1);
  const j = clamp(Math.round(at[1] / spacing), y0, y1);
  let values = arena.f64(count);
  values[(j - y0) * (x1 - x0 + 1) + i - x0] = 1;
  for (let depth = level - 1; depth >= 0; depth--) {
    const finer = arena.f64(levels[depth].free.count);
    corrections[depth].interpolate(values, finer);
    values = finer;
    yield { stage: 'Interpolating' };
  }
  const isShown = (_: number, unknown: number) => Math.abs(values[unknown]) >= LEAST_SHOWN;
  const field = sparseFields(problem)(problem.nodes.filter(isShown), values.filter(isShown));
  return { ...field, anchor: [i * spacing, j * spacing], count: 1, rank: 0 };
}

/** The condition numbers of Kraus and Lymbery's Table 1. They do not depend on the method's options. */
export function* asmgConditions({ problem, method, arena }: PreparedRun): Steps<InnerConditions | null> {
  const finest = asmgOf(method)?.levels[0];
  return finest ? yield* innerConditions(arena, problem, finest) : null;
}
