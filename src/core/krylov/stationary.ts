import type { History } from './iterate.ts';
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

/** What one of the last steps multiplies the residual by. Two are taken, as parallel steps come in pairs. */
export function lastFactor({ updated }: History): number {
  const steps = Math.min(2, updated.length - 1);
  return steps === 0 ? 0 : (updated[updated.length - 1] / updated[updated.length - 1 - steps]) ** (1 / steps);
}
