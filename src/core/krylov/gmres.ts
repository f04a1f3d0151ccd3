import { addScaled, dot, norm, scale, type LinearMap } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import type { Iteration } from './iterate.ts';
import { measuresOf, type System } from './system.ts';

/** Steps between restarts. Each keeps two vectors, so large problems restart sooner. */
export const restartLength = (size: number): number => (size <= 300_000 ? 200 : 30);

/** Right-preconditioned GMRES from x, in Saad's flexible form. The preconditioner need not be symmetric. */
export function gmres(
  arena: Arena,
  system: System,
  precondition: LinearMap,
  x = arena.f64(system.operator.size),
  passes = 1,
): Iteration {
  const { operator, load } = system;
  const fresh = () => arena.f64(operator.size);
  const basis = [fresh()];
  const directions: Float64Array[] = [];
  const current = fresh();
  // The Hessenberg matrix, made triangular by rotations, and the right-hand side that they have turned.
  let columns: number[][] = [];
  let rotations: [cosine: number, sine: number][] = [];
  let target: number[] = [];

  let residualOf: LinearMap = (iterate, r) => operator.residual(load, iterate, r);

  function restart(): number {
    x.set(solution());
    residualOf(x, basis[0]);
    const length = norm(arena, basis[0]);
    if (length > 0) scale(arena, 1 / length, basis[0], basis[0]);
    columns = [];
    rotations = [];
    target = [length];
    return length;
  }

  function solution(): Float64Array {
    const y = target.slice(0, columns.length);
    current.set(x);
    for (let k = columns.length - 1; k >= 0; k--) {
      y[k] /= columns[k][k];
      for (let i = 0; i < k; i++) y[i] -= columns[k][i] * y[k];
      addScaled(arena, y[k], directions[k], current);
    }
    return current;
  }

  function step(): number | undefined {
    if (columns.length === restartLength(operator.size) && restart() === 0) return 0;
    const k = columns.length;
    const next = (basis[k + 1] ??= fresh());
    precondition(basis[k], (directions[k] ??= fresh()));
    operator.apply(directions[k], next);
    const column = Array<number>(k + 1).fill(0);
    for (let pass = 0; pass < passes; pass++) {
      basis.slice(0, k + 1).forEach((earlier, i) => {
        const overlap = dot(arena, earlier, next);
        addScaled(arena, -overlap, earlier, next);
        column[i] += overlap;
      });
    }
    const rest = norm(arena, next);
    if (rest > 0) scale(arena, 1 / rest, next, next);
    rotations.forEach(([cosine, sine], i) => {
      [column[i], column[i + 1]] = [
        cosine * column[i] + sine * column[i + 1],
        cosine * column[i + 1] - sine * column[i],
      ];
    });
    const pivot = Math.hypot(column[k], rest);
    if (!(pivot > 0 && pivot < Infinity)) return undefined;
    const cosine = column[k] / pivot;
    const sine = rest / pivot;
    column[k] = pivot;
    columns.push(column);
    rotations.push([cosine, sine]);
    target.push(-sine * target[k]);
    target[k] *= cosine;
    return Math.abs(target[k + 1]);
  }

  /** Later restarts keep to the better residual. */
  function refine(accurate: LinearMap): number {
    residualOf = accurate;
    return restart();
  }
  return { ...measuresOf(arena, system, solution, fresh()), initialResidual: restart(), step, restart, refine };
}

/** At a high contrast one pass of Gram-Schmidt loses orthogonality, and rounding then moves the count by up to a half. */
export const reorthogonalisedGmres = (
  arena: Arena,
  system: System,
  precondition: LinearMap,
  x?: Float64Array,
): Iteration => gmres(arena, system, precondition, x, 2);
