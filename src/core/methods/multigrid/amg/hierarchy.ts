import { factorise } from '../../../linalg/cholesky.ts';
import { tripleProduct } from '../../../linalg/galerkin.ts';
import { entryCount, multiply, multiplyAdd, transpose, type Csr } from '../../../linalg/sparse.ts';
import type { LinearMap } from '../../../linalg/vectors.ts';
import type { Arena } from '../../../runtime/arena.ts';
import type { Steps } from '../../../shared/steps.ts';
import { coarsen, type Coarsening } from './coarsen.ts';
import { gaussSeidel, type Smoother } from './smoother.ts';

export interface Level extends Coarsening {
  restriction: Csr;
  smoother: Smoother;
  /** This level's residual, and the next level's load and correction. */
  residual: Float64Array;
  coarseLoad: Float64Array;
  correction: Float64Array;
}

export interface Hierarchy {
  /** From the finest on, without the coarsest. */
  levels: Level[];
  /** One V(1,1) cycle from zero. It is symmetric. */
  cycle: LinearMap;
  /** The entries of all levels' matrices over those of the finest. */
  complexity: number;
}

/** The coarsest level has at most this share of the unknowns, within these bounds, and is solved directly. */
const COARSEST = { share: 1 / 256, least: 40, most: 2000 };
const USEFUL_REDUCTION = 0.9;

/** `owner` is released as soon as the finest matrix is no longer needed. */
export function* buildHierarchy(arena: Arena, finest: Csr, threshold: number, owner = arena.child()): Steps<Hierarchy> {
  const small = Math.min(COARSEST.most, Math.max(COARSEST.least, COARSEST.share * finest.rows));
  const levels: Level[] = [];
  const finestEntries = entryCount(finest);
  let A = finest;
  let holder = owner;
  let entries = finestEntries;
  while (A.rows > small) {
    const { coarse, interpolation } = coarsen(arena, A, threshold);
    const count = interpolation.columns;
    if (count === 0 || count > USEFUL_REDUCTION * A.rows) break;
    yield { fraction: 1 - (0.7 * A.rows) / finest.rows };
    const restriction = transpose(arena, interpolation);
    const next = arena.child();
    // The product comes first, so that the smoother takes over the memory in which it worked.
    const coarser = tripleProduct(next, restriction, A, interpolation);
    const vectors = { residual: arena.f64(A.rows), coarseLoad: arena.f64(count), correction: arena.f64(count) };
    levels.push({ coarse, interpolation, restriction, smoother: gaussSeidel(arena, A), ...vectors });
    holder.release();
    A = coarser;
    holder = next;
    entries += entryCount(A);
    yield { fraction: 1 - A.rows / finest.rows };
  }
  const { solve } = yield* factorise(arena, A, 'definite');
  holder.release();

  function cycleFrom(depth: number, b: Float64Array, x: Float64Array): void {
    if (depth === levels.length) return solve(b, x);
    const { smoother, restriction, interpolation, residual, coarseLoad, correction } = levels[depth];
    smoother.before(b, x, residual);
    multiply(arena, restriction, residual, coarseLoad);
    cycleFrom(depth + 1, coarseLoad, correction);
    multiplyAdd(arena, interpolation, correction, x);
    smoother.after(b, x);
  }
  return { levels, cycle: (b, x) => cycleFrom(0, b, x), complexity: entries / finestEntries };
}
