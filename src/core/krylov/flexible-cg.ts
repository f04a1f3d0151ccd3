// Generalised conjugate gradients (Axelsson and Vassilevski): each direction is made A-orthogonal to the earlier ones
// explicitly, so the preconditioner may be nonlinear.
import type { Operator } from '../linalg/operator.ts';
import { addScaled, advance, clear, dot, norm, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Iteration } from './iterate.ts';
import { measuresOf, type System } from './system.ts';

/** Earlier directions that a solve keeps. */
export const KEPT_DIRECTIONS = 20;

/** Returns the function that takes step k, counted from 0, and gives the new ‖r‖; or undefined at a breakdown. */
function stepper(arena: Arena, operator: Operator, precondition: LinearMap, kept: number) {
  const ring: { direction: Float64Array; image: Float64Array; energy: number }[] = [];
  const slot = (k: number) =>
    (ring[k % (kept + 1)] ??= { direction: arena.f64(operator.size), image: arena.f64(operator.size), energy: 0 });
  return (k: number, x: Float64Array, r: Float64Array): number | undefined => {
    const current = slot(k);
    const { direction, image } = current;
    precondition(r, direction);
    for (let j = Math.max(0, k - kept); j < k; j++) {
      const earlier = slot(j);
      addScaled(arena, -dot(arena, direction, earlier.image) / earlier.energy, earlier.direction, direction);
    }
    operator.apply(direction, image);
    current.energy = dot(arena, direction, image);
    const length = dot(arena, direction, r) / current.energy;
    return current.energy > 0 && Number.isFinite(length) ? advance(arena, length, direction, image, x, r) : undefined;
  };
}

/** From x, which it overwrites. */
export function flexibleCg(
  arena: Arena,
  system: System,
  precondition: LinearMap,
  x = arena.f64(system.operator.size),
): Iteration {
  const { operator, load } = system;
  const [r, spare] = [0, 1].map(() => arena.f64(operator.size));
  operator.residual(load, x, r);
  const take = stepper(arena, operator, precondition, KEPT_DIRECTIONS);
  let steps = 0;
  return {
    ...measuresOf(arena, system, () => x, spare),
    initialResidual: norm(arena, r),
    step: () => take(steps++, x, r),
    refine: (residualOf) => {
      residualOf(x, r);
      steps = 0;
      return norm(arena, r);
    },
  };
}

/**
 * The approximate inverse that some steps from zero give. It is not linear. Each step keeps one earlier direction,
 * which with a linear preconditioner is ordinary CG.
 */
export function innerCg(arena: Arena, operator: Operator, precondition: LinearMap, steps: number): LinearMap {
  const take = stepper(arena, operator, precondition, 1);
  const r = arena.f64(operator.size);
  return (b, x) => {
    r.set(b);
    clear(arena, x);
    for (let k = 0; k < steps; k++) if (!take(k, x, r)) return;
  };
}
