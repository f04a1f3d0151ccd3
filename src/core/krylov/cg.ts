import { diagonalOf } from '../linalg/sparse.ts';
import type { Tridiagonal } from '../linalg/tridiagonal.ts';
import { advance, combine, dot, norm, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Iteration } from './iterate.ts';
import { isClearOfRounding } from './resolution.ts';
import { ritzSpectrum } from './spectrum.ts';
import { measuresOf, type System } from './system.ts';

const isPositive = (value: number) => value > 0 && value < Infinity;

export interface CgSystem extends System {
  /**
   * For a method that is CG only while its residuals stay in a subspace: the part of rᵀM⁻¹r that rounding has put
   * outside it. It may overwrite `spare`.
   */
  strayPart?: (r: Float64Array, spare: Float64Array) => number;
  /** For an operator without a matrix: whether the energy of this direction is clear of rounding. */
  isResolved?: (p: Float64Array, energy: number) => boolean;
  /** Follows each step, and gives the residual's norm in place of ‖r‖. */
  afterStep?: (length: number, r: Float64Array) => number;
}

/** A stray part moves the Ritz values by up to the root of its share of rᵀM⁻¹r, which is 0.1% here. */
const MOST_STRAY = 1e-6;
/** It costs a coarse solve, and builds up slowly. So it is measured at the first steps, and then at this interval. */
const STRAY_INTERVAL = 8;
/** Below this, the terms of an inner product lose digits to underflow. */
const LEAST_PRODUCT = 1e-290;

/** Preconditioned conjugate gradients from x, which it overwrites. Both maps must be symmetric positive definite. */
export function conjugateGradients(
  arena: Arena,
  system: CgSystem,
  precondition: LinearMap,
  x = arena.f64(system.operator.size),
): Iteration {
  const { operator, load, matrix, strayPart, isResolved, afterStep } = system;
  // `spare` holds the preconditioned residual, and then A p.
  const [r, p, spare] = [0, 1, 2].map(() => arena.f64(operator.size));
  operator.residual(load, x, r);
  const lanczos: Tridiagonal = { diagonal: [], off: [] };
  const diagonal = matrix && (operator.fivePoint?.diagonals.subarray(0, matrix.rows) ?? diagonalOf(arena, matrix));
  let lastProduct = Infinity;
  let lastLength = Infinity;
  // The Lanczos matrix ends before the first step that rounding has shaped. The solve goes on.
  let recording = true;
  // The steps up to the last one at which the stray part was found small.
  let confirmed = 0;
  // A stray part makes rᵀM⁻¹r climb again, so it is compared with the least so far.
  let leastProduct = Infinity;

  const strayNow = () => Math.abs(strayPart?.(r, spare) ?? 0);

  function step(): number | undefined {
    const steps = lanczos.diagonal.length;
    const measures = recording && (steps < STRAY_INTERVAL / 2 || steps % STRAY_INTERVAL === 0);
    const stray = measures ? strayNow() : 0;
    precondition(r, spare);
    const product = dot(arena, r, spare);
    if (!isPositive(product)) return undefined;
    const turn = product / lastProduct;
    combine(arena, 1, spare, turn, p, p);
    operator.apply(p, spare);
    const energy = dot(arena, p, spare);
    const length = product / energy;
    if (!isPositive(length)) return undefined;
    const residual = advance(arena, length, p, spare, x, r);
    leastProduct = Math.min(leastProduct, product);
    recording &&= Math.min(product, energy) > LEAST_PRODUCT && stray <= MOST_STRAY * leastProduct;
    recording &&= diagonal ? isClearOfRounding(arena, diagonal, p, energy) : (isResolved?.(p, energy) ?? true);
    if (recording) {
      if (measures || !strayPart) confirmed = steps + 1;
      if (steps > 0) lanczos.off.push(Math.sqrt(turn) / lastLength);
      lanczos.diagonal.push(1 / length + turn / lastLength);
    }
    lastProduct = product;
    lastLength = length;
    return afterStep ? afterStep(length, r) : residual;
  }

  function refine(residualOf: LinearMap): number {
    residualOf(x, r);
    // The next direction is the preconditioned residual itself, and would begin another Lanczos matrix.
    lastProduct = Infinity;
    recording = false;
    return norm(arena, r);
  }

  function ritz() {
    const steps = recording && strayNow() <= MOST_STRAY * leastProduct ? Infinity : confirmed;
    return ritzSpectrum(arena, { diagonal: lanczos.diagonal.slice(0, steps), off: lanczos.off });
  }
  return { ...measuresOf(arena, system, () => x, spare), initialResidual: norm(arena, r), step, refine, ritz };
}
