import type { Problem } from '../fem/problem.ts';
import { conjugateGradients } from '../krylov/cg.ts';
import { inverseDiagonalOf } from '../linalg/sparse.ts';
import { diagonalMap, type LinearMap } from '../linalg/vectors.ts';
import { atOnce } from '../shared/steps.ts';
import { defineMethod, type PreparedSolver } from './method.ts';

/** CG from zero with a symmetric preconditioner. */
export function preconditionedCg(problem: Problem, precondition: LinearMap): PreparedSolver {
  return {
    begin: (arena) => conjugateGradients(arena, problem, precondition),
    preconditioner: precondition,
    coarseDimension: 0,
    anatomy: {},
  };
}

export const plainCg = defineMethod({
  kind: 'cg',
  label: 'Plain CG',
  summary: 'Conjugate gradients with no preconditioner: $\\kappa$ grows with the contrast and with $h^{-2}$.',
  options: {},
  bytesPerNode: () => 40,
  prepare: (_, { problem }) => atOnce(preconditionedCg(problem, (r, z) => z.set(r))),
});

export const jacobiCg = defineMethod({
  kind: 'jacobi',
  label: 'Jacobi CG',
  summary: 'Conjugate gradients with $M = \\operatorname{diag} A$.',
  options: {},
  bytesPerNode: () => 48,
  prepare: (_, { arena, problem }) =>
    atOnce(preconditionedCg(problem, diagonalMap(arena, inverseDiagonalOf(arena, problem.matrix)))),
});
