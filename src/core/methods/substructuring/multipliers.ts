// FETI-DP's iteration: CG for the Lagrange multipliers λ that close the jumps of the relaxed solution w(λ).
// Each dual place has a multiplier, which joins it to its component's reference copy. So none is redundant.
import { sizeOfComponent } from '../../decomposition/component-work.ts';
import type { Tearing } from '../../decomposition/tearing.ts';
import { conjugateGradients } from '../../krylov/cg.ts';
import type { InnerIteration } from '../../krylov/indirect.ts';
import type { Iteration } from '../../krylov/iterate.ts';
import { isClearOfRounding } from '../../krylov/resolution.ts';
import { measuresOf } from '../../krylov/system.ts';
import { operatorOfMap } from '../../linalg/operator.ts';
import { allocatePattern, multiply, rowOf, transpose, valuesOf, withValues, type Csr } from '../../linalg/sparse.ts';
import { addScaled, combine, norm, type LinearMap } from '../../linalg/vectors.ts';
import { Arena } from '../../runtime/arena.ts';
import { DUAL } from './piece-solves.ts';
import type { Relaxed } from './relaxed.ts';
import type { Averaging } from './scaling.ts';

interface Joints {
  /** J, from a torn vector to its jumps, and its transpose. */
  jumps: Csr;
  forces: Csr;
  /** From jumps to a torn vector that has them, and is zero in the primal values and the reference copies; and its transpose. */
  opening: Csr;
  closing: Csr;
}

function jointsOf(arena: Arena, { parts }: Tearing, { scaling }: Averaging, { roles, basis }: Relaxed): Joints {
  const pairs: number[] = [];
  scaling.references.forEach((reference, component) => {
    for (let copy = parts.copyStarts[component]; copy < parts.copyStarts[component + 1]; copy++) {
      if (copy === reference) continue;
      for (let k = 0; k < sizeOfComponent(parts, component); k++) {
        if (roles[parts.copyPlaces[copy] + k] === DUAL)
          pairs.push(parts.copyPlaces[copy] + k, parts.copyPlaces[reference] + k);
      }
    }
  });
  const count = pairs.length / 2;
  const jumps = withValues(arena, allocatePattern(arena, arena.i32(count + 1).fill(2, 1), roles.length));
  jumps.indices.set(pairs);
  jumps.values.forEach((_, at) => (jumps.values[at] = at & 1 ? -1 : 1));

  // A dual value reaches its own place, and the pivots of its component's constraints.
  const closing = arena.scratch((scratch) => {
    const reached = transpose(scratch, basis);
    const starts = arena.i32(count + 1);
    for (let row = 0; row < count; row++) starts[row + 1] = 1 + rowOf(reached, pairs[2 * row]).length;
    const matrix = withValues(arena, allocatePattern(arena, starts, roles.length));
    for (let row = 0; row < count; row++) {
      matrix.indices[starts[row]] = pairs[2 * row];
      matrix.values[starts[row]] = 1;
      matrix.indices.set(rowOf(reached, pairs[2 * row]), starts[row] + 1);
      matrix.values.set(valuesOf(reached, pairs[2 * row]), starts[row] + 1);
    }
    return matrix;
  });
  return { jumps, forces: transpose(arena, jumps), opening: transpose(arena, closing), closing };
}

export interface TornIteration extends InnerIteration {
  /** The pieces' own values, whose average is the iterate. */
  torn: () => Float64Array;
}

/** Returns the function that begins a solve of S μ = g. Iteration 0 is μ = 0, and iteration 1 is λ = 0. */
export function multiplierIteration(arena: Arena, tearing: Tearing, averaging: Averaging, relaxed: Relaxed) {
  const { stack, operator } = tearing;
  const { jumps, forces, opening, closing } = jointsOf(arena, tearing, averaging, relaxed);

  return (owner: Arena, g: Float64Array): TornIteration => {
    const [w, move, loads, departure, reactions] = [0, 1, 2, 3, 4].map(() => owner.f64(stack.size));
    const [mu, residual, spare] = [0, 1, 2].map(() => owner.f64(g.length));

    /** The average's residual is Σ Rᵢᵀ Sᵢ (wᵢ - Rᵢ μ), which the jumps alone decide. Returns its norm. */
    function measure(y: Float64Array): number {
      multiply(owner, opening, y, departure);
      averaging.average(departure, residual);
      stack.spread(residual, loads);
      addScaled(owner, -1, loads, departure);
      tearing.multiply(departure, reactions);
      stack.sum(reactions, residual);
      return norm(owner, residual);
    }

    /** J_D S J_Dᵀ y, for the jumps that were last measured. */
    const precondition: LinearMap = (_, z) => {
      averaging.split(residual, loads);
      combine(owner, 1, reactions, -1, loads, loads);
      multiply(owner, closing, loads, z);
    };

    const F = operatorOfMap(owner, jumps.rows, (lambda, y) => {
      multiply(owner, forces, lambda, loads);
      relaxed.solve(loads, move);
      multiply(owner, jumps, move, y);
    });

    let cg: Iteration | undefined;
    function start(): number {
      averaging.split(g, loads);
      relaxed.solve(loads, w);
      const load = owner.f64(jumps.rows);
      multiply(owner, jumps, w, load);
      const isResolved = (_: Float64Array, energy: number) => isClearOfRounding(owner, tearing.diagonal, move, energy);
      // w is updated with λ, so that its jumps stay those of CG whatever the relaxed solves round.
      const afterStep = (length: number, y: Float64Array) => {
        addScaled(owner, -length, move, w);
        return measure(y);
      };
      cg = conjugateGradients(owner, { operator: F, load, isResolved, afterStep }, precondition);
      return measure(load);
    }

    const solution = () => {
      averaging.average(w, mu);
      return mu;
    };
    return {
      ...measuresOf(owner, { operator, load: g }, solution, spare),
      initialResidual: norm(owner, g),
      step: () => (cg ? cg.step() : start()),
      ritz: () => cg?.ritz?.(),
      plainSteps: 1,
      torn: () => w,
    };
  };
}
