import { tripleProduct } from '../../linalg/galerkin.ts';
import { diagonalOf, transpose, type Csr } from '../../linalg/sparse.ts';
import type { Arena } from '../../runtime/arena.ts';
import { createRandom } from '../../shared/random.ts';
import type { Steps } from '../../shared/steps.ts';
import { factoriseCoarse, roundingErrors } from './coarse-basis.ts';

/** The rows of R₀ that the coarse solve keeps, and what it adds to the diagonal of A₀ for each. */
export function* keptFunctions(arena: Arena, A: Csr, R: Csr): Steps<{ rows: number[]; shifts: number[] }> {
  const matrix = tripleProduct(arena, R, A, transpose(arena, R));
  const plain = diagonalOf(arena, matrix);
  const { solve } = yield* factoriseCoarse(arena, matrix, () => roundingErrors(arena, A, R));
  const raised = diagonalOf(arena, matrix);
  // Whatever the load, the coefficient of a dropped function is exactly zero.
  const { uniform } = createRandom(1);
  const x = arena.f64From(raised.map((energy) => Math.sqrt(energy) * (1 + uniform())));
  solve(x, x);
  const rows = [...x.keys()].filter((row) => x[row] !== 0);
  return { rows, shifts: rows.map((row) => raised[row] - plain[row]) };
}
