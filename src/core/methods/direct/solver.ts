import type { Iteration } from '../../krylov/iterate.ts';
import { stationary } from '../../krylov/stationary.ts';
import { factorise, type Cholesky } from '../../linalg/cholesky.ts';
import type { LinearMap } from '../../linalg/vectors.ts';
import { nodeCount } from '../../mesh/grid.ts';
import { inStage } from '../../shared/steps.ts';
import { defineMethod } from '../method.ts';

declare module '../method.ts' {
  interface Anatomy {
    factor?: Cholesky;
  }
}

/** Bytes for each unknown while a grid of this many is factorised. The fill grows as n log n. */
export const choleskyBytes = (unknowns: number): number => 200 + 22 * Math.log2(unknowns + 1);

/** Refinement that gains less than this in a step has a factor too inexact to be of use. */
const USEFUL_REDUCTION = 0.9;

function refining(iteration: Iteration): Iteration {
  let [earlier, latest] = [Infinity, Infinity];
  const step = () => {
    if (latest > USEFUL_REDUCTION * earlier) return undefined;
    const residual = iteration.step();
    [earlier, latest] = [latest, residual ?? Infinity];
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
  options: {},
  algebraic: true,
  bytesPerNode: (_, { mesh }) => choleskyBytes(nodeCount(mesh)) * (mesh.element === 'q1' ? 1.3 : 1),
  *prepare(_, { arena, problem, note }) {
    const factor = yield* inStage('Factorising', factorise(arena, problem.matrix, 'definite'));
    const { solve, failures } = factor;
    if (failures > 0) note(`Rounding wiped out ${failures} of the pivots: this contrast is beyond double precision.`);
    return {
      begin: (run) => refining(stationary(run, problem, solve)),
      preconditioner: solve,
      coarseDimension: 0,
      anatomy: { factor },
    };
  },
});
