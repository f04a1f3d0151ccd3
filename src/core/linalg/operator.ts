import type { Arena } from '../runtime/arena.ts';
import { rowGrain, rowOf, type Csr } from './sparse.ts';
import { GRAIN, combine, type LinearMap } from './vectors.ts';

/** A symmetric matrix by its diagonals at offsets 0, 1 and `far`, one after another. */
export interface FivePoint {
  far: number;
  diagonals: Float64Array;
}

/** What a Krylov method needs of a matrix. */
export interface Operator {
  size: number;
  apply: LinearMap;
  /** r = b - A x. */
  residual: (b: Float64Array, x: Float64Array, r: Float64Array) => void;
  fivePoint?: FivePoint;
}

export function operatorOfMap(arena: Arena, size: number, apply: LinearMap): Operator {
  const residual: Operator['residual'] = (b, x, r) => {
    apply(x, r);
    combine(arena, 1, b, -1, r, r);
  };
  return { size, apply, residual };
}

/** The three upper diagonals of a symmetric matrix with sorted rows, if it has no others. */
function fivePointOf(arena: Arena, A: Csr): FivePoint | undefined {
  const far = rowOf(A, 0).at(-1) ?? 0;
  if (far < 2 || A.starts[A.rows] > 5 * A.rows) return undefined;
  const diagonals = arena.f64(3 * A.rows);
  return arena.kernels.extractFivePoint(A.rows, GRAIN, A, far, diagonals) === 0 ? { far, diagonals } : undefined;
}

/** A must be symmetric. */
export function operatorOf(arena: Arena, A: Csr): Operator {
  const { kernels } = arena;
  const band = A.rows > 0 ? fivePointOf(arena, A) : undefined;
  const product = (x: Float64Array, scale: number, b: Float64Array | undefined, y: Float64Array) =>
    band
      ? kernels.multiplyFivePoint(A.rows, GRAIN, A, band.far, band.diagonals, x, scale, b, y)
      : kernels.multiply(A.rows, rowGrain(A), A, x, scale, b, y);
  return {
    size: A.rows,
    apply: (x, y) => product(x, 1, undefined, y),
    residual: (b, x, r) => product(x, -1, b, r),
    fivePoint: band,
  };
}

/** ε ‖ |A| |x| ‖: the residual that rounding x alone can leave. */
export function roundingLevel({ kernels }: Arena, A: Csr, x: Float64Array): number {
  return Number.EPSILON * Math.sqrt(kernels.absoluteProductSquared(A.rows, GRAIN, A, x));
}
