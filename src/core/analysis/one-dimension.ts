// -(α u')' = f on an interval, with u given at both ends. Here the multiscale coarse solution is exact at the coarse nodes.
// Every problem is a chain of resistances, and is solved by its Green's function: sums of like signs, at any contrast.
import type { Grid } from '../mesh/grid.ts';
import { clamp } from '../shared/range.ts';

export interface Line {
  /** One positive value for each fine cell. */
  alpha: ArrayLike<number>;
  /** Fine cells in a coarse cell. The last coarse cell may have fewer. */
  ratio: number;
  length?: number;
  /** The constant f. */
  source?: number;
  ends?: readonly [left: number, right: number];
}

export interface LineCoarsening {
  /** One function for each coarse node, the ends too: its values from fine node `first` on, and ∫ α Φ'². */
  basis: { first: number; values: Float64Array; energy: number }[];
  /** The Galerkin solution, and the fine solution less it, at the fine nodes. */
  solution: Float64Array;
  error: Float64Array;
  /** The largest error at a coarse node, as a share of the largest |u|. */
  nodalError: number;
  /** The error in the energy norm, as a share of that of u. */
  energyError: number;
}

export interface LineAnalysis {
  alpha: Float64Array;
  /** The place of each fine node, and the fine index of each coarse node. */
  x: Float64Array;
  coarseNodes: number[];
  fine: Float64Array;
  linear: LineCoarsening;
  multiscale: LineCoarsening;
}

/** For each node of a chain, the shares of the whole that lie to its left and right. Each is summed from its own end. */
function sharesOf(lengths: Float64Array) {
  const count = lengths.length;
  const left = new Float64Array(count + 1);
  const right = new Float64Array(count + 1);
  for (let k = 0; k < count; k++) {
    left[k + 1] = left[k] + lengths[k];
    right[count - 1 - k] = right[count - k] + lengths[count - 1 - k];
  }
  const total = left[count];
  return { left: left.map((sum) => sum / total), right: right.map((sum) => sum / right[0]), total };
}

function solveChain(resistances: Float64Array, loads: Float64Array, ends: readonly [number, number]): Float64Array {
  const { left, right, total } = sharesOf(resistances);
  const u = left.map((share, node) => ends[0] * right[node] + ends[1] * share);
  for (let node = 0, sum = 0; node < u.length; node++) {
    sum += loads[node] * left[node];
    u[node] += total * right[node] * sum;
  }
  for (let node = u.length - 1, sum = 0; node > 0; node--) {
    sum += loads[node] * right[node];
    u[node - 1] += total * left[node - 1] * sum;
  }
  return u;
}

const energyOf = (resistances: Float64Array, u: Float64Array) =>
  resistances.reduce((sum, resistance, cell) => sum + (u[cell + 1] - u[cell]) ** 2 / resistance, 0);

const shareOf = (part: number, whole: number) => (whole > 0 ? part / whole : 0);

export function solveLine({ alpha: given, ratio, length = 1, source = 1, ends = [0, 0] }: Line): LineAnalysis {
  const alpha = Float64Array.from(given);
  const cells = alpha.length;
  const h = length / cells;
  const x = Float64Array.from({ length: cells + 1 }, (_, node) => node * h);
  const coarseNodes = Array.from({ length: Math.ceil(cells / ratio) + 1 }, (_, k) => Math.min(k * ratio, cells));
  const resistances = alpha.map((value) => h / value);
  const loads = x.map(() => source * h);
  const fine = solveChain(resistances, loads, ends);
  const largest = fine.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

  /** The coarse space whose functions rise across each fine cell in proportion to `rises`. */
  function coarsening(rises: Float64Array): LineCoarsening {
    const coarseLoads = new Float64Array(coarseNodes.length);
    const pieces = coarseNodes.slice(1).map((to, k) => {
      const from = coarseNodes[k];
      const { left: rising, right: falling, total } = sharesOf(rises.subarray(from, to));
      let conductance = 0;
      for (let cell = from; cell < to; cell++) {
        conductance += (rises[cell] / total) ** 2 / resistances[cell];
        coarseLoads[k] += loads[cell] * falling[cell - from];
        coarseLoads[k + 1] += loads[cell] * rising[cell - from];
      }
      return { from, rising, falling, conductance };
    });
    const coarse = solveChain(
      Float64Array.from(pieces, ({ conductance }) => 1 / conductance),
      coarseLoads,
      ends,
    );
    const solution = new Float64Array(cells + 1);
    pieces.forEach(({ from, rising, falling }, k) =>
      rising.forEach((share, node) => (solution[from + node] = coarse[k] * falling[node] + coarse[k + 1] * share)),
    );
    const error = fine.map((value, node) => value - solution[node]);
    const basis = coarseNodes.map((node, k) => {
      const before = k > 0 ? pieces[k - 1] : undefined;
      const after = pieces.at(k);
      return {
        first: before?.from ?? node,
        values: Float64Array.from([...(before?.rising ?? [1]), ...(after?.falling.subarray(1) ?? [])]),
        energy: (before?.conductance ?? 0) + (after?.conductance ?? 0),
      };
    });
    const nodalError = shareOf(
      coarseNodes.reduce((most, node) => Math.max(most, Math.abs(error[node])), 0),
      largest,
    );
    const energyError = Math.sqrt(shareOf(energyOf(resistances, error), energyOf(resistances, fine)));
    return { basis, solution, error, nodalError, energyError };
  }
  return { alpha, x, coarseNodes, fine, linear: coarsening(alpha.map(() => 1)), multiscale: coarsening(resistances) };
}

/** The row of cells at height y, which is in fine cells. A cell's α is the mean of its two triangles'. */
export function rowAt({ nx, ny }: Grid, alpha: Float64Array, y: number) {
  const row = clamp(Math.floor(y), 0, ny - 1);
  const first = 2 * row * nx;
  return {
    row,
    alpha: Float64Array.from({ length: nx }, (_, i) => (alpha[first + 2 * i] + alpha[first + 2 * i + 1]) / 2),
  };
}
