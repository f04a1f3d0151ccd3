import { factorise } from '../linalg/cholesky.ts';
import { tripleProduct } from '../linalg/galerkin.ts';
import { diagonalOf, transpose, type Csr } from '../linalg/sparse.ts';
import { createRandom } from '../random.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Steps } from '../steps.ts';

/** The rows of R₀ that the coarse solve keeps. It leaves the coefficient of a dropped one exactly zero, whatever the load. */
export function* independentFunctions(arena: Arena, A: Csr, R: Csr): Steps<number[]> {
  const matrix = tripleProduct(arena, R, A, transpose(arena, R));
  const { solve } = yield* factorise(arena, matrix, 'drop');
  const random = createRandom(1);
  const x = diagonalOf(arena, matrix);
  for (let row = 0; row < R.rows; row++) x[row] = Math.sqrt(x[row]) * (1 + random.uniform());
  solve(x, x);
  return [...x.keys()].filter((row) => x[row] !== 0);
}
