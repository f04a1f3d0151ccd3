// On two strips, the classical iterations multiply each wave along the cut by a factor that is known exactly.
import type { Operator } from '../linalg/operator.ts';
import { norm, scale, type LinearMap } from '../linalg/vectors.ts';
import type { Grid } from '../mesh/grid.ts';
import { Arena } from '../runtime/arena.ts';

export interface Strips {
  /** Cells across the left strip and the right one. */
  widths: [left: number, right: number];
  /** A wave falls by e⁻ᵗ in each cell across. */
  t: number;
}

/** For the wave with k half periods over ny cells. `stretch` is the coupling along the cut over that across it. */
export const decayOf = (k: number, ny: number, stretch: number): number =>
  2 * Math.asinh(Math.sqrt(stretch) * Math.sin((Math.PI * k) / (2 * ny)));

/** sinh(n t) / sinh(t) and cosh(n t), both times e⁻ⁿᵗ, so that they neither overflow nor vanish at t = 0. */
const scaledSinh = (n: number, t: number) => (t === 0 ? n : -Math.expm1(-2 * n * t) / (2 * Math.sinh(t)));
const scaledCosh = (n: number, t: number) => (1 + Math.exp(-2 * n * t)) / 2;

/** Of one alternating sweep, or two parallel steps. `reach` is m / p, which is 0 for Dirichlet conditions. */
export function schwarzFactor({ widths, t }: Strips, layers: number, reach: number): number {
  const across = (width: number) =>
    (scaledSinh(width - layers, t) - reach * scaledCosh(width - layers, t)) /
    (scaledSinh(width + layers, t) + reach * scaledCosh(width + layers, t));
  return across(widths[0]) * across(widths[1]) * Math.exp(-4 * layers * t);
}

/** Of one Dirichlet-Neumann step. `ratio` is α on the left over α on the right. */
export function dirichletNeumannFactor({ widths, t }: Strips, relaxation: number, ratio: number): number {
  const [left, right] = widths.map((width) => scaledCosh(width, t) / scaledSinh(width, t));
  return 1 - relaxation * (1 + (ratio * left) / right);
}

/** The start is no solution inside the strips, and two steps make it one. */
const SETTLING_STEPS = 2;

/**
 * Gives the method the wave as its error, and measures what `steps` of it leave. `nodes` are those of the operator's unknowns.
 * The other waves, which rounding brings in, are taken out after each step.
 */
export function measuredFactor(
  arena: Arena,
  { nx, ny }: Grid,
  { operator, correction, nodes }: { operator: Operator; correction: LinearMap; nodes: Int32Array },
  wave: (row: number) => number,
  steps: number,
): number {
  const rowOfNode = (node: number) => Math.floor(node / (nx + 1));
  const shape = Float64Array.from(nodes, (node) => wave(rowOfNode(node)));
  const [error, image, change] = [0, 1, 2].map(() => arena.f64(nodes.length));
  error.set(shape.map((value, k) => value * (2 + (nodes[k] % (nx + 1)) / nx)));
  let factor = 1;
  for (let step = 0; step < SETTLING_STEPS + steps; step++) {
    const before = norm(arena, error);
    if (before === 0) return 0;
    scale(arena, 1 / before, error, error);
    operator.apply(error, image);
    correction(image, change);
    const [sums, squares] = [0, 1].map(() => new Float64Array(nx + 1));
    nodes.forEach((node, k) => {
      const weight = rowOfNode(node) % ny === 0 ? 0.5 : 1;
      sums[node % (nx + 1)] += weight * shape[k] * (error[k] - change[k]);
      squares[node % (nx + 1)] += weight * shape[k] ** 2;
    });
    nodes.forEach((node, k) => (error[k] = (shape[k] * sums[node % (nx + 1)]) / squares[node % (nx + 1)]));
    if (step >= SETTLING_STEPS) factor *= norm(arena, error);
  }
  return factor;
}
