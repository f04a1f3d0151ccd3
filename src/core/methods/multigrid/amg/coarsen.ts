import { allocatePattern, rowGrain, transpose, withValues, type Csr } from '../../../linalg/sparse.ts';
import type { Arena } from '../../../runtime/arena.ts';

export interface Coarsening {
  /** The coarse number of each point, or -1. */
  coarse: Int32Array;
  interpolation: Csr;
}

/** Ruge-Stüben coarsening in two passes, with classical interpolation. */
export function coarsen(arena: Arena, A: Csr, threshold: number): Coarsening {
  const { kernels } = arena;
  const size = A.rows;
  const grain = rowGrain(A);
  const coarse = arena.i32(size);
  return arena.scratch((scratch) => {
    const limits = scratch.uncleared.f64(size);
    const counts = scratch.i32(size + 1);
    kernels.findStrong(size, grain, A, threshold, limits, 1, { ...A, starts: counts });
    const strong = allocatePattern(scratch, counts, size);
    kernels.findStrong(size, grain, A, threshold, limits, 0, strong);

    const count = scratch.scratch((queues) => {
      const dependents = transpose(queues, strong);
      let most = 0;
      for (let point = 0; point < size; point++)
        most = Math.max(most, dependents.starts[point + 1] - dependents.starts[point]);
      // A dependent counts once while it is undecided, and twice once it is fine.
      const measures = 2 * most + 1;
      kernels.chooseCoarse(strong, dependents, queues.i32(4 * (size + measures)), measures, coarse);
      return kernels.completeCoarse(strong, coarse, queues.i32(size));
    });

    const starts = arena.i32(size + 1);
    kernels.countInterpolation(size, grain, strong, coarse, starts.subarray(1));
    const interpolation = withValues(arena, allocatePattern(arena, starts, count));
    kernels.fillInterpolation(size, grain, A, limits, coarse, scratch.i32(arena.threads * size), interpolation);
    return { coarse, interpolation };
  });
}
