import type { Arena } from '../runtime/arena.ts';
import type { Steps } from '../shared/steps.ts';
import { planElimination } from './elimination.ts';
import { diagonalOf, submatrix, type Csr } from './sparse.ts';
import { layOutPanels, type PanelTree } from './supernodes.ts';
import { gather, scale, type LinearMap } from './vectors.ts';

export interface Cholesky {
  /** x = A⁻¹ b. x may be b. */
  solve: LinearMap;
  /** Unknowns that were dropped. */
  failures: number;
  /** Numbers stored. */
  entries: number;
}

/**
 * An unknown is dropped if its pivot is below this share of its diagonal entry: any small stand-in would let the rounding
 * errors in its column grow. A `definite` matrix loses one only to rounding, a `semidefinite` one to dependent columns.
 */
const PIVOT_FLOORS = { definite: Number.EPSILON, semidefinite: 1e-12 };

/** Given A's exact row sums, the pivots are formed without subtraction, and keep their digits at any contrast. */
type Pivoting = keyof typeof PIVOT_FLOORS | { grounding: Float64Array };

/** Multiplications in one task, and between two pauses. */
const WORK_PER_TASK = 2e6;
const WORK_PER_PAUSE = 1e8;

/** Splits the tree into runs of whole light subtrees, which are independent, and the heavy panels above them. */
function divideWork({ panels: { count, rowStarts, valueStarts }, parents }: PanelTree) {
  const work = (panel: number) =>
    (valueStarts[panel + 1] - valueStarts[panel]) * (rowStarts[panel + 1] - rowStarts[panel]) + 200;
  const below = new Float64Array(count);
  let total = 0;
  for (let panel = 0; panel < count; panel++) {
    total += work(panel);
    below[panel] += work(panel);
    if (parents[panel] >= 0) below[parents[panel]] += below[panel];
  }
  const limit = Math.min(WORK_PER_PAUSE / 4, Math.max(WORK_PER_TASK, total / 64));
  const runs: number[] = [];
  const runWork: number[] = [];
  const heavy: number[] = [];
  for (let panel = 0, first = 0, gathered = 0; panel < count; panel++) {
    if (below[panel] > limit) {
      heavy.push(panel);
      first = panel + 1;
      continue;
    }
    gathered += work(panel);
    const endsSubtree = parents[panel] < 0 || below[parents[panel]] > limit;
    if (endsSubtree && (gathered > WORK_PER_TASK || panel + 1 === count || below[panel + 1] > limit)) {
      runs.push(first, panel + 1);
      runWork.push(gathered);
      first = panel + 1;
      gathered = 0;
    }
  }
  return { runs, runWork, heavy, work, total };
}

/** A is already in the elimination `order`. */
function* fillPanels(scratch: Arena, tree: PanelTree, A: Csr, order: Int32Array, pivoting: Pivoting): Steps<number> {
  const { kernels } = scratch;
  const L = tree.panels;
  const floors = diagonalOf(scratch, A);
  let grounding: Float64Array | undefined;
  if (typeof pivoting === 'string') {
    scale(scratch, PIVOT_FLOORS[pivoting], floors, floors);
  } else {
    grounding = scratch.f64(A.rows);
    gather(scratch, pivoting.grounding, order, grounding);
  }
  const localRows = scratch.i32(scratch.threads * A.rows);
  const { runs, runWork, heavy, work, total } = divideWork(tree);
  const runList = scratch.i32From(runs);
  let failures = 0;
  let done = 0;
  for (let from = 0, to = 0; from < runWork.length; from = to) {
    for (const pause = done + WORK_PER_PAUSE; to < runWork.length && done < pause;) done += runWork[to++];
    failures += kernels.factorSubtrees(to - from, 1, L, runList.subarray(2 * from), A, localRows, floors, grounding);
    yield { fraction: done / total };
  }
  for (const panel of heavy) {
    const width = L.firstColumn[panel + 1] - L.firstColumn[panel];
    const height = L.rowStarts[panel + 1] - L.rowStarts[panel];
    const grain = Math.max(32, 2 * Math.ceil(height / 16));
    kernels.updatePanel(height, grain, L, panel, A, localRows);
    failures += kernels.eliminateDiagonal(L, panel, floors, grounding);
    kernels.eliminateBelow(height - width, grain, L, panel);
    done += work(panel);
    yield { fraction: done / total };
  }
  return failures;
}

/** Supernodal Cholesky factorisation in a minimum degree order. A's pattern must be symmetric. */
export function* factorise(arena: Arena, A: Csr, pivoting: Pivoting): Steps<Cholesky> {
  const scratch = arena.child();
  const elimination = planElimination(scratch, A);
  yield;
  const order = arena.i32From(elimination.order);
  const position = arena.i32From(elimination.position);
  const permuted = submatrix(scratch, A, order, { newIndex: position, count: A.rows });
  const tree = layOutPanels(arena, scratch, permuted, elimination);
  const failures = yield* fillPanels(scratch, tree, permuted, order, pivoting);
  scratch.release();

  const L = tree.panels;
  const work = arena.f64(A.rows);
  const solve: LinearMap = (b, x) => {
    gather(arena, b, order, work);
    arena.kernels.solveLower(L, work);
    arena.kernels.solveUpper(L, work);
    gather(arena, work, position, x);
  };
  return { solve, failures, entries: L.values.length };
}

/** Bytes for each unknown while a grid of this many is factorised. The fill grows as n log n. */
export const choleskyBytes = (unknowns: number): number => 200 + 22 * Math.log2(unknowns + 1);
