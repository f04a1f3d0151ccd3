import type { Tridiagonal } from '../linalg/tridiagonal.ts';
import { advance, combine, dot, norm, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Iteration } from './iterate.ts';
import { ritzSpectrum } from './spectrum.ts';
import { measuresOf, type System } from './system.ts';

const isPositive = (value: number) => value > 0 && value < Infinity;

/** Preconditioned conjugate gradients from x, which it overwrites. Both maps must be symmetric positive definite. */
export function conjugateGradients(
  arena: Arena,
  system: System,
  precondition: LinearMap,
  x = arena.f64(system.operator.size),
): Iteration {
  const { operator, load } = system;
  // `spare` holds the preconditioned residual, and then A p.
  const [r, p, spare] = [0, 1, 2].map(() => arena.f64(operator.size));
  operator.residual(load, x, r);
  const lanczos: Tridiagonal = { diagonal: [], off: [] };
  let [lastProduct, lastLength] = [Infinity, Infinity];

  function step(): number | undefined {
    precondition(r, spare);
    const product = dot(arena, r, spare);
    if (!isPositive(product)) return undefined;
    const turn = product / lastProduct;
    combine(arena, 1, spare, turn, p, p);
    operator.apply(p, spare);
    const length = product / dot(arena, p, spare);
    if (!isPositive(length)) return undefined;
    if (lanczos.diagonal.length > 0) lanczos.off.push(Math.sqrt(turn) / lastLength);
    lanczos.diagonal.push(1 / length + turn / lastLength);
    [lastProduct, lastLength] = [product, length];
    return advance(arena, length, p, spare, x, r);
  }
  const ritz = () => ritzSpectrum(arena, lanczos);
  return { ...measuresOf(arena, system, () => x, spare), initialResidual: norm(arena, r), step, ritz };
}
