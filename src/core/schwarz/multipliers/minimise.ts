// Energy minimisation by Lagrange multipliers: Φⱼ = Aⱼ⁻¹ Rⱼ g, where B g = 1 and B = Σ Rⱼᵀ Aⱼ⁻¹ Rⱼ.
import type { Problem } from '../../fem/problem.ts';
import { conjugateGradients } from '../../krylov/cg.ts';
import { iterate, type Outcome } from '../../krylov/iterate.ts';
import { operatorOfMap } from '../../linalg/operator.ts';
import { withValues, type Csr, type Pattern } from '../../linalg/sparse.ts';
import { factorStack } from '../../linalg/stack.ts';
import { clear } from '../../linalg/vectors.ts';
import type { Arena } from '../../runtime/arena.ts';
import { inStage, type Steps } from '../../steps.ts';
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
  const stack = yield* factorStack(scratch, A, supports);
  const precondition = yield* multiplierPreconditioners[preconditioner](scratch, A, stack, alpha);

  const spread = scratch.f64(stack.size);
  const formFunctions = (g: Float64Array) => {
    stack.spread(g, spread);
    clear(arena, functions.values);
    stack.solver.add(spread, functions.values);
    return functions.values;
  };
  const operator = operatorOfMap(scratch, A.rows, (g, sum) => stack.sum(formFunctions(g), sum));
  const iteration = conjugateGradients(scratch, { operator, load: scratch.f64(A.rows).fill(1) }, precondition);
  const solving = iterate(iteration, { tolerance, maxIterations: MOST_ITERATIONS, sampled: false });
  const outcome = yield* inStage('Minimising the energy', solving);
  formFunctions(iteration.solution());
  scratch.release();
  return { functions, outcome };
}
