import { diagonalOf } from '../linalg/sparse.ts';
import type { Tridiagonal } from '../linalg/tridiagonal.ts';
import { advance, combine, dot, norm, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Iteration } from './iterate.ts';
import { energyTest } from './resolution.ts';
import { ritzSpectrum } from './spectrum.ts';
import { measuresOf, type System } from './system.ts';

const isPositive = (value: number) => value > 0 && value < Infinity;

export interface CgSystem extends System {
  /**
   * For a method that is CG only while its residuals stay in a subspace: the part of rᵀM⁻¹r that rounding has put
   * outside it. It may overwrite `spare`.
   */
  strayPart?: (r: Float64Array, spare: Float64Array) => number;
}

/** A stray part moves the Ritz values by about its share of rᵀM⁻¹r. */
const MOST_STRAY = 1e-4;
/** Below this, the terms of an inner product lose digits to underflow. */
const LEAST_PRODUCT = 1e-290;

/** Preconditioned conjugate gradients from x, which it overwrites. Both maps must be symmetric positive definite. */
export function conjugateGradients(
  arena: Arena,
  system: CgSystem,
  precondition: LinearMap,
  x = arena.f64(system.operator.size),
): Iteration {
  const { operator, load, matrix, strayPart } = system;
  // `spare` holds the preconditioned residual, and then A p.
  const [r, p, spare] = [0, 1, 2].map(() => arena.f64(operator.size));
  operator.residual(load, x, r);
  const lanczos: Tridiagonal = { diagonal: [], off: [] };
  const isClear = matrix && energyTest(arena, (owner) => diagonalOf(owner, matrix));
  let [lastProduct, lastLength] = [Infinity, Infinity];
  // The Lanczos matrix ends before the first step that rounding has shaped. The solve goes on.
  let recording = true;

  function step(): number | undefined {
    const stray = recording && strayPart ? Math.abs(strayPart(r, spare)) : 0;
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
    recording &&= Math.min(product, energy) > LEAST_PRODUCT && stray <= MOST_STRAY * product;
    recording &&= isClear?.(p, energy, spare) ?? true;
    if (recording) {
      if (lanczos.diagonal.length > 0) lanczos.off.push(Math.sqrt(turn) / lastLength);
      lanczos.diagonal.push(1 / length + turn / lastLength);
    }
    [lastProduct, lastLength] = [product, length];
    return residual;
  }
  const ritz = () => ritzSpectrum(arena, lanczos);
  return { ...measuresOf(arena, system, () => x, spare), initialResidual: norm(arena, r), step, ritz };
}
