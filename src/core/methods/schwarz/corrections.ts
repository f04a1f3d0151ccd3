// How the coarse solve Q and the one-level operator M are combined.
import type { CgSystem } from '../../krylov/cg.ts';
import { indirectly, type IndirectSolve } from '../../krylov/indirect.ts';
import type { Iteration } from '../../krylov/iterate.ts';
import type { LinearSystem } from '../../krylov/system.ts';
import { operatorOfMap, roundingLevel, type Operator } from '../../linalg/operator.ts';
import { addScaled, dot, norm, type LinearMap } from '../../linalg/vectors.ts';
import type { Arena } from '../../runtime/arena.ts';
import type { CoarseLevel } from '../coarse-spaces/coarse-basis.ts';

export interface Levels<Whole = LinearSystem> {
  system: Whole;
  oneLevel: LinearMap;
  coarse: Pick<CoarseLevel, 'apply' | 'add'>;
}

type AnyLevels = Levels<{ operator: Operator }>;

/** Q + M. */
export function additive({ oneLevel, coarse }: Levels): LinearMap {
  return (r, z) => {
    oneLevel(r, z);
    coarse.add(r, z);
  };
}

/** y -> y + Q (r - A y): the coarse correction of an approximation y to A⁻¹ r. */
function correctCoarsely({ system, coarse }: AnyLevels, r: Float64Array, y: Float64Array, spare: Float64Array): void {
  system.operator.residual(r, y, spare);
  coarse.add(spare, y);
}

/** y = (I - AQ) r. */
function project({ system, coarse }: AnyLevels, r: Float64Array, y: Float64Array, spare: Float64Array): void {
  coarse.apply(r, spare);
  system.operator.residual(r, spare, y);
}

/** Q + (I - QA) M (I - AQ). */
export function hybrid(arena: Arena, levels: AnyLevels): LinearMap {
  const spare = arena.f64(levels.system.operator.size);
  return (r, z) => {
    project(levels, r, spare, z);
    levels.oneLevel(spare, z);
    correctCoarsely(levels, r, z, spare);
  };
}

/** Q + (I - QA) M (Tang, Nabben, Vuik and Erlangga, 2009). From the coarse start Q r = 0, so it acts as the hybrid. */
export function adaptedDeflation(arena: Arena, levels: Levels): LinearMap {
  const spare = arena.f64(levels.system.operator.size);
  return (r, z) => {
    levels.oneLevel(r, z);
    correctCoarsely(levels, r, z, spare);
  };
}

export type KrylovMethod = (arena: Arena, system: CgSystem, precondition: LinearMap, x?: Float64Array) => Iteration;

/**
 * Deflation and A-DEF2 are CG only while Q r = 0, and rᵀQr measures what rounding has left of that. Once it counts,
 * deflation's Ritz values head for the deflated zeros, and A-DEF2's are those of no symmetric matrix.
 */
export function projectedSystem(arena: Arena, { system, coarse }: Levels): CgSystem {
  const { operator, load, matrix } = system;
  const strayPart = (r: Float64Array, spare: Float64Array) => {
    coarse.apply(r, spare);
    return dot(arena, r, spare);
  };
  return { operator, load, matrix, strayPart };
}

/** A second projection that moves the load by this many rounding errors has found a fault of the coarse solve. */
const FAULT = 100;
const MOST_PASSES = 4;

/**
 * How often I - AQ must be applied to act as a projection. Nearly dependent coarse functions, such as GenEO's, make Q
 * inexact by far more than rounding, and deflation would diverge at that level. With k passes the fault is raised to the
 * power k. What rounding leaves is the instability of Graham and Scheichl's Fig. 3, and stays.
 */
function passesNeeded(arena: Arena, levels: Levels): number {
  const { matrix, load } = levels.system;
  const [r, next, spare] = [0, 1, 2].map(() => arena.f64(load.length));
  project(levels, load, r, spare);
  const harmless = FAULT * roundingLevel(arena, matrix, spare);
  for (let passes = 1; passes < MOST_PASSES; passes++) {
    project(levels, r, next, spare);
    addScaled(arena, -1, next, r);
    if (norm(arena, r) <= harmless) return passes;
    r.set(next);
  }
  return MOST_PASSES;
}

/** Iterates with M on the singular system (I - AQ) A y = (I - AQ) f. The solution is u = y + Q (f - A y). */
export function deflated(arena: Arena, levels: Levels, krylov: KrylovMethod): Iteration {
  const { system } = levels;
  const passes = arena.scratch((scratch) => passesNeeded(scratch, levels));
  const [image, spare] = [0, 1].map(() => arena.f64(system.operator.size));
  const projectImage = (out: Float64Array) => {
    for (let pass = 0; pass < passes; pass++) {
      if (pass > 0) image.set(out);
      project(levels, image, out, spare);
    }
  };
  const operator = operatorOfMap(arena, system.operator.size, (y, out) => {
    system.operator.apply(y, image);
    projectImage(out);
  });
  const begin = (owner: Arena, source: Float64Array): IndirectSolve => {
    const load = owner.f64(source.length);
    image.set(source);
    projectImage(load);
    const iteration = krylov(owner, { ...projectedSystem(owner, levels), operator, load }, levels.oneLevel);
    const recover: LinearMap = (y, u) => {
      u.set(y);
      for (let pass = 0; pass < passes; pass++) correctCoarsely(levels, source, u, spare);
    };
    return { iteration, recover };
  };
  return { ...indirectly(arena, system, begin), singular: true };
}
