import { advance, norm, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Iteration } from './iterate.ts';
import { measuresOf, type System } from './system.ts';

/** x += M⁻¹ r from x, which it overwrites. The residual is updated, as in CG, so it can fall below the rounding level. */
export function stationary(
  arena: Arena,
  system: System,
  precondition: LinearMap,
  x = arena.f64(system.operator.size),
): Iteration {
  const { operator, load } = system;
  const [r, correction, image] = [0, 1, 2].map(() => arena.f64(operator.size));
  operator.residual(load, x, r);
  function step(): number | undefined {
    precondition(r, correction);
    operator.apply(correction, image);
    return Number.isFinite(norm(arena, image)) ? advance(arena, 1, correction, image, x, r) : undefined;
  }
  function refine(residualOf: LinearMap): number {
    residualOf(x, r);
    return norm(arena, r);
  }
  return { ...measuresOf(arena, system, () => x, image), initialResidual: norm(arena, r), step, refine };
}
