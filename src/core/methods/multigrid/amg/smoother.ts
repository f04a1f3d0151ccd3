import { allocatePattern, rowGrain, withValues, type Csr } from '../../../linalg/sparse.ts';
import type { LinearMap } from '../../../linalg/vectors.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { rangeOf } from '../../../shared/range.ts';

export interface Smoother {
  /** A forward Gauss-Seidel sweep from zero: x, and its residual r. */
  before: (b: Float64Array, x: Float64Array, r: Float64Array) => void;
  /** The adjoint sweep, which improves x. */
  after: LinearMap;
}

const LEAST_STRIPE = 1 << 12;

/** The smoother holds all of A's entries, so A itself may go. */
export function gaussSeidel(arena: Arena, A: Csr): Smoother {
  const { kernels } = arena;
  const grain = rowGrain(A);
  const reaches = arena.i32(arena.threads);
  kernels.measureBand(A.rows, grain, A, reaches);
  const shift = Math.ceil(Math.log2(Math.max(LEAST_STRIPE, 4 * rangeOf(reaches).max)));
  const stripes = Math.ceil(A.rows / 2 ** shift);

  const inverseDiagonal = arena.f64(A.rows);
  const counts = [0, 1].map(() => ({ ...A, starts: arena.i32(A.rows + 1) }));
  kernels.splitBySweep(A.rows, grain, A, shift, 1, counts[0], counts[1], inverseDiagonal);
  const [earlier, later] = counts.map(({ starts }) => withValues(arena, allocatePattern(arena, starts, A.rows)));
  kernels.splitBySweep(A.rows, grain, A, shift, 0, earlier, later, inverseDiagonal);

  const withParity = (parity: number) => (stripes + 1 - parity) >> 1;
  return {
    before(b, x, r) {
      for (const parity of [0, 1])
        kernels.sweepForward(withParity(parity), 1, earlier, inverseDiagonal, shift, parity, b, x);
      kernels.multiply(later.rows, rowGrain(later), later, x, -1, undefined, r);
    },
    after(b, x) {
      for (const parity of [1, 0]) {
        kernels.sweepBackward(withParity(parity), 1, earlier, later, inverseDiagonal, shift, parity, b, x);
      }
    },
  };
}
