// How the coarse solve Q and the one-level operator M are combined.
import type { Problem } from '../fem/problem.ts';
import type { Iteration } from '../krylov/iterate.ts';
import { measuresOf, type System } from '../krylov/system.ts';
import { operatorOfMap } from '../linalg/operator.ts';
import type { LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { CoarseLevel } from './coarse-basis.ts';

export interface Levels {
  problem: Problem;
  oneLevel: LinearMap;
  coarse: CoarseLevel;
}

/** Q + M. */
export function additive({ oneLevel, coarse }: Levels): LinearMap {
  return (r, z) => {
    oneLevel(r, z);
    coarse.add(r, z);
  };
}

/** y -> y + Q (r - A y): the coarse correction of an approximation y to A⁻¹ r. */
function correctCoarsely({ problem, coarse }: Levels, r: Float64Array, y: Float64Array, spare: Float64Array): void {
  problem.operator.residual(r, y, spare);
  coarse.add(spare, y);
}

/** y = (I - AQ) r. */
function project({ problem, coarse }: Levels, r: Float64Array, y: Float64Array, spare: Float64Array): void {
  coarse.apply(r, spare);
  problem.operator.residual(r, spare, y);
}

/** Q + (I - QA) M (I - AQ). */
export function hybrid(arena: Arena, levels: Levels): LinearMap {
  const spare = arena.f64(levels.problem.operator.size);
  return (r, z) => {
    project(levels, r, spare, z);
    levels.oneLevel(spare, z);
    correctCoarsely(levels, r, z, spare);
  };
}

/** Q + (I - QA) M (Tang, Nabben, Vuik and Erlangga, 2009). From the coarse start Q r = 0, so it acts as the hybrid. */
export function adaptedDeflation(arena: Arena, levels: Levels): LinearMap {
  const spare = arena.f64(levels.problem.operator.size);
  return (r, z) => {
    levels.oneLevel(r, z);
    correctCoarsely(levels, r, z, spare);
  };
}

export type KrylovMethod = (arena: Arena, system: System, precondition: LinearMap, x?: Float64Array) => Iteration;

/** Iterates with M on the singular system (I - AQ) A y = (I - AQ) f. The solution is u = y + Q (f - A y). */
export function deflated(arena: Arena, levels: Levels, krylov: KrylovMethod): Iteration {
  const { problem } = levels;
  const [load, image, spare, u] = [0, 1, 2, 3].map(() => arena.f64(problem.operator.size));
  project(levels, problem.load, load, spare);
  const operator = operatorOfMap(arena, problem.operator.size, (y, out) => {
    problem.operator.apply(y, image);
    project(levels, image, out, spare);
  });
  const inner = krylov(arena, { operator, load }, levels.oneLevel);
  const solution = () => {
    u.set(inner.solution());
    correctCoarsely(levels, problem.load, u, spare);
    return u;
  };
  return { ...inner, ...measuresOf(arena, problem, solution, image), singular: true };
}
