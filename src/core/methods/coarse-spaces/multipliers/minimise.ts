// Energy minimisation by Lagrange multipliers: Φⱼ = Aⱼ⁻¹ Rⱼ g, where B g = 1 and B = Σ Rⱼᵀ Aⱼ⁻¹ Rⱼ.
import type { Problem } from '../../../fem/problem.ts';
import { conjugateGradients } from '../../../krylov/cg.ts';
import { iterate, type Outcome } from '../../../krylov/iterate.ts';
import { factorBlocks, principalBlocks } from '../../../linalg/blocks.ts';
import { operatorOfMap } from '../../../linalg/operator.ts';
import { withValues, type Csr, type Pattern } from '../../../linalg/sparse.ts';
import { clear, gather } from '../../../linalg/vectors.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { inStage, type Steps } from '../../../shared/steps.ts';
import { multiplierPreconditioners, type MultiplierPreconditioner } from './preconditioners.ts';

const MOST_ITERATIONS = 2000;

/** The sorted supports must cover every node. */
export function* minimiseEnergy(
  arena: Arena,
  { neumann: A, alpha }: Problem,
  supports: Pattern,
  { preconditioner, tolerance }: { preconditioner: MultiplierPreconditioner; tolerance: number },
): Steps<{ functions: Csr; outcome: Outcome }> {
  const functions = withValues(arena, supports);
  const scratch = arena.child();
  const blocks = principalBlocks(scratch, A, supports);
  const solver = yield* factorBlocks(scratch, blocks);
  const precondition = yield* multiplierPreconditioners[preconditioner](scratch, { supports, blocks, solver, alpha });
  const operator = operatorOfMap(scratch, A.rows, (g, image) => {
    clear(arena, image);
    solver.add(g, image);
  });
  const iteration = conjugateGradients(scratch, { operator, load: scratch.f64(A.rows).fill(1) }, precondition);
  const solving = iterate(iteration, { tolerance, maxIterations: MOST_ITERATIONS, sampled: false });
  const outcome = yield* inStage('Minimising the energy', solving);
  gather(arena, iteration.solution(), supports.indices, functions.values);
  solver.solveStacked(supports.starts, functions.values);
  scratch.release();
  return { functions, outcome };
}
