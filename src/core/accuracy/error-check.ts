// Tells whether an iterate's largest error is at most √tolerance times the largest |u|.
import { addGrounding, forEachLeak, groundingOf } from '../fem/grounding.ts';
import type { Problem } from '../fem/problem.ts';
import type { ErrorCheck } from '../krylov/error-rule.ts';
import type { Iteration } from '../krylov/iterate.ts';
import { allowedError } from '../krylov/status.ts';
import { networkResidual } from '../linalg/network.ts';
import { GRAIN } from '../linalg/vectors.ts';
import type { Arena } from '../runtime/arena.ts';
import { largestSize, rangeOf } from '../shared/range.ts';
import { maximumError, referenceOf, scaledTo, type Lack, type Reference } from './reference.ts';

/**
 * If no edge has a negative weight, A⁻¹ ≥ 0. If f also has one sign, |r| ≤ share |f| gives
 * |e| = |A⁻¹ r| ≤ share A⁻¹ |f| = share |u| at every node.
 */
function isCertified(arena: Arena, problem: Problem, x: Float64Array, share: number, spare: Float64Array) {
  if (problem.elements.weights().someNegative) return false;
  const { matrix, load } = problem.system;
  const grounding = addGrounding(problem, spare.fill(0));
  const signed = load[0] < 0 ? -share : share;
  return arena.kernels.countLargeResiduals(load.length, GRAIN, matrix, grounding, load, x, signed) === 0;
}

/** About the most that a residual of norm 1 can move u: √n times the resistance of a poorest path to the boundary. */
function greatestGain(problem: Problem): number {
  const { mesh, elements, alpha, unknowns, fixed } = problem;
  const weakest = elements.weights().weakest * rangeOf(alpha).min;
  let widestExit = fixed.size > 0 ? Infinity : 0;
  forEachLeak(problem, (_, weight) => (widestExit = Math.max(widestExit, weight)));
  const size = Math.sqrt(unknowns.count);
  return (size * mesh.diameter) / weakest + size / widestExit;
}

export interface ErrorChecker {
  check: ErrorCheck;
  /** What the check compares with, once the certificate has not been enough. */
  reference?: Reference | Lack;
  /** The time that finding it took, which belongs to no one method. */
  referenceSeconds: number;
}

/** The iteration must not have taken a step. */
export function errorChecker(arena: Arena, problem: Problem, tolerance: number, iteration: Iteration): ErrorChecker {
  const startSize = iteration.loadNorm === 0 ? largestSize(iteration.solution()) : 0;
  const allowed = allowedError(tolerance);
  let grounding: Float64Array | undefined;
  let gain: number | undefined;
  const checker: ErrorChecker = { check, referenceSeconds: 0 };

  function* check(x: Float64Array): ReturnType<ErrorCheck> {
    if (!checker.reference) {
      if (isCertified(arena, problem, x, allowed, iteration.spare)) return 'small';
      const started = performance.now();
      const found = yield* referenceOf(arena, problem);
      checker.reference = typeof found === 'string' ? found : scaledTo(found, startSize);
      checker.referenceSeconds = (performance.now() - started) / 1000;
    }
    const { reference } = checker;
    if (typeof reference === 'string') return 'unknown';
    const margin = allowed - (reference.largest && reference.uncertainty / reference.largest);
    if (margin <= 0) return 'unknown';
    const error = maximumError(reference, x);
    if (error <= margin) return 'small';
    gain ??= greatestGain(problem);
    grounding ??= groundingOf(arena, problem);
    const network = { matrix: problem.system.matrix, grounding };
    return {
      error,
      negligibleResidual: ((error - margin) * reference.largest) / gain,
      residualOf: (iterate, r) => networkResidual(arena, network, problem.system.load, iterate, r),
    };
  }
  return checker;
}
