// The interface iteration's Γ, which is the interface and the boundary.
import { condensationOf, type Condensation } from '../../decomposition/condensation.ts';
import { skeletonOf, type Decomposition } from '../../decomposition/decomposition.ts';
import type { Problem } from '../../fem/problem.ts';
import { submatrix, type Renumbering } from '../../linalg/sparse.ts';
import { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';

export interface InterfaceSystem extends Condensation {
  /** Γ as nodes of the mesh, the fixed ones too. */
  skeleton: Renumbering;
}

export function* interfaceSystem(arena: Arena, problem: Problem, pieces: Decomposition): Steps<InterfaceSystem> {
  const scratch = arena.child();
  const innerNodes = pieces.interiors(scratch);
  const skeleton = skeletonOf(arena, innerNodes);
  const unknowns = arena.i32From(
    problem.nodes.filter((node) => skeleton.newIndex[node] >= 0).map((node) => problem.unknowns.newIndex[node]),
  );
  const interiors = submatrix(scratch, innerNodes, undefined, problem.unknowns);
  const condensation = yield* condensationOf(arena, problem.system.matrix, interiors, unknowns);
  scratch.release();
  return { ...condensation, skeleton };
}
