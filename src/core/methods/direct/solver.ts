import type { Iteration } from '../../krylov/iterate.ts';
import { stationary } from '../../krylov/stationary.ts';
import { choleskyBytes, factorise, type Cholesky } from '../../linalg/cholesky.ts';
import type { LinearMap } from '../../linalg/vectors.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import { defineMethod, type Solver } from '../method.ts';

export interface DirectDetails {
  kind: 'direct';
  factor: Cholesky;
}

/** Refinement that gains less than this in a step has a factor too inexact to be of use. */
const USEFUL_REDUCTION = 0.9;

function refining(iteration: Iteration): Iteration {
  let earlier = Infinity;
  let latest = Infinity;
  const step = () => {
    if (latest > USEFUL_REDUCTION * earlier) return undefined;
    const residual = iteration.step();
    earlier = latest;
    latest = residual ?? Infinity;
    return residual;
  };
  const refine = (residualOf: LinearMap) => {
    earlier = Infinity;
    latest = Infinity;
    return iteration.refine(residualOf);
  };
  return { ...iteration, step, refine, isDirect: true };
}

export const direct = defineMethod({
  kind: 'direct',
  label: 'Sparse direct',
  summary:
    'Supernodal Cholesky factorisation in a minimum degree order. Any step after the first is iterative refinement.',
  requires: [],
  options: {},
  bytesPerNode: (_, { nodes, bilinear }) => choleskyBytes(nodes) * (bilinear ? 1.3 : 1),
  *prepare(_, { arena, system, note }): Steps<Solver<DirectDetails>> {
    const factor = yield* inStage('Factorising', factorise(arena, system.matrix, 'definite'));
    const { solve, failures } = factor;
    if (failures > 0) note(`Rounding wiped out ${failures} of the pivots: this contrast is beyond double precision.`);
    return {
      begin: (run) => refining(stationary(run, system, solve)),
      preconditioner: solve,
      coarseDimension: 0,
      details: { kind: 'direct', factor },
    };
  },
});
