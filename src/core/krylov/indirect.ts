// Methods that iterate on other unknowns than u, such as those of an interface.
import { addScaled, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Iteration } from './iterate.ts';
import { measuresOf, type System } from './system.ts';

/** It is never refined itself. */
export type InnerIteration = Omit<Iteration, 'refine'>;

/** A solve of A u = load: the iteration, and the map from its iterate to u. */
export interface IndirectSolve {
  iteration: InnerIteration;
  recover: LinearMap;
}

/** The iteration, judged by u itself. It refines u by solving for the correction, with u's residual as the load. */
export function indirectly(
  arena: Arena,
  system: System,
  begin: (owner: Arena, load: Float64Array) => IndirectSolve,
): Iteration {
  const [u, spare] = [0, 1].map(() => arena.f64(system.operator.size));
  const first = begin(arena, system.load);
  let current = first;
  let correction: { owner: Arena; base: Float64Array } | undefined;

  function solution(): Float64Array {
    current.recover(current.iteration.solution(), u);
    if (correction) addScaled(arena, 1, correction.base, u);
    return u;
  }

  function refine(residualOf: LinearMap): number {
    solution();
    correction?.owner.release();
    const owner = arena.child();
    const residual = owner.f64(u.length);
    residualOf(u, residual);
    correction = { owner, base: owner.f64From(u) };
    current = begin(owner, residual);
    return current.iteration.initialResidual;
  }

  return {
    ...first.iteration,
    ...measuresOf(arena, system, solution, spare),
    step: () => current.iteration.step(),
    restart: first.iteration.restart && (() => current.iteration.restart?.()),
    refine,
  };
}
