import { conjugateGradients } from '../krylov/cg.ts';
import type { LinearSystem } from '../krylov/system.ts';
import { inverseDiagonalOf } from '../linalg/sparse.ts';
import { diagonalMap, type LinearMap } from '../linalg/vectors.ts';
import { atOnce } from '../shared/steps.ts';
import { defineMethod, type Solver } from './method.ts';

export interface NoDetails {
  kind: 'none';
}

const NONE: NoDetails = { kind: 'none' };

/** CG from zero with a symmetric preconditioner. */
export function preconditionedCg<Details>(
  system: LinearSystem,
  preconditioner: LinearMap,
  details: Details,
  coarseDimension = 0,
): Solver<Details> {
  return {
    begin: (arena) => conjugateGradients(arena, system, preconditioner),
    preconditioner,
    coarseDimension,
    details,
  };
}

export const plainCg = defineMethod({
  kind: 'cg',
  label: 'Plain CG',
  summary: 'Conjugate gradients with no preconditioner: $\\kappa$ grows with the contrast and with $h^{-2}$.',
  requires: [],
  options: {},
  bytesPerNode: () => 40,
  prepare: (_, { system }) => atOnce(preconditionedCg(system, (r, z) => z.set(r), NONE)),
});

export const jacobiCg = defineMethod({
  kind: 'jacobi',
  label: 'Jacobi CG',
  summary: 'Conjugate gradients with $M = \\operatorname{diag} A$.',
  requires: [],
  options: {},
  bytesPerNode: () => 48,
  prepare: (_, { arena, system }) =>
    atOnce(preconditionedCg(system, diagonalMap(arena, inverseDiagonalOf(arena, system.matrix)), NONE)),
});
