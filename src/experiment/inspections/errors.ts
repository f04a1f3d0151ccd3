// How far a method's iterates are from the accurate solution.
import { LACK_REASONS, maximumError, referenceOf, scaledTo, type Reference } from '../../core/accuracy/reference.ts';
import { coarseLifting } from '../../core/analysis/splitting.ts';
import { coarseSolveOf } from '../../core/details.ts';
import { fieldOn, wholeEnergy } from '../../core/fem/fields.ts';
import { groundingOf } from '../../core/fem/grounding.ts';
import { withBoundaryValues } from '../../core/fem/problem.ts';
import { networkEnergy } from '../../core/linalg/network.ts';
import { addScaled, combine } from '../../core/linalg/vectors.ts';
import { InputError } from '../../core/shared/errors.ts';
import { largestSize } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { iterateQuietly, solutionOf, type PreparedRun } from '../solving/solve.ts';

interface ExactSolution {
  reference: Reference;
  /** At all nodes. */
  values: Float64Array;
  energy: number;
}

const exactSolutions = new WeakMap<Reference, ExactSolution>();

/** Throws an InputError if there is none. Where u is zero, the method's start gives the sizes that errors are relative to. */
export function* exactSolution({ problem, method, arena }: PreparedRun): Steps<ExactSolution> {
  const reference = yield* referenceOf(arena, problem);
  if (typeof reference === 'string') throw new InputError(`The error is unknown: ${LACK_REASONS[reference]}`);
  let exact = exactSolutions.get(reference);
  if (!exact) {
    const values = withBoundaryValues(problem, reference.values);
    exact = { reference, values, energy: wholeEnergy(problem, fieldOn(problem, values)) };
    exactSolutions.set(reference, exact);
  }
  if (reference.largest > 0) return exact;
  const start = arena.scratch((scratch) => withBoundaryValues(problem, method.solver.begin(scratch).solution()));
  return {
    ...exact,
    reference: scaledTo(reference, largestSize(start)),
    energy: wholeEnergy(problem, fieldOn(problem, start)),
  };
}

/** ‖e‖ / ‖u‖ in the energy norm, from the two energies. */
export const relativeEnergy = (ofError: number, ofSolution: number): number =>
  Math.sqrt(Math.max(0, ofError) / (ofSolution || 1));

/** g + Q (f - A g), where g lifts the boundary values, if the method has a coarse solve. */
export function coarseIterate({ problem, method, arena }: PreparedRun): Float64Array | undefined {
  const coarse = coarseSolveOf(method.solver.details);
  if (!coarse) return undefined;
  const [x, lifting, residual] = [0, 1, 2].map(() => arena.f64(problem.system.load.length));
  lifting.set(coarseLifting(problem, coarse.basis));
  problem.system.operator.residual(problem.system.load, lifting, residual);
  coarse.apply(residual, x);
  addScaled(arena, 1, lifting, x);
  return x;
}

/** x -> its relative error in the energy norm. */
function energyMeasure({ problem, arena }: PreparedRun, { reference, energy }: ExactSolution) {
  // The tie of a floating problem is no part of its energy.
  const grounding = problem.floating ? arena.f64(problem.nodes.length) : groundingOf(arena, problem);
  const network = { matrix: problem.system.matrix, grounding };
  const u = arena.f64From(reference.values);
  const error = arena.f64(u.length);
  return (x: Float64Array) => {
    combine(arena, 1, u, -1, x, error);
    return relativeEnergy(networkEnergy(arena, network, error), energy);
  };
}

/** JSON and plots have no place for the error of an iterate that has overflowed. */
const finite = (error: number) => (error < Number.MAX_VALUE ? error : Number.MAX_VALUE);

/** The last iterate's relative error in the maximum norm, and the coarse solution's in the energy norm. */
export function* errors(prepared: PreparedRun): Steps<{ error: number | null; coarseError: number | null }> {
  const { problem, arena } = prepared;
  const field = yield* solutionOf(prepared);
  if (typeof (yield* referenceOf(arena, problem)) === 'string') return { error: null, coarseError: null };
  const exact = yield* exactSolution(prepared);
  const last = Float64Array.from(problem.nodes, (node) => field[node]);
  const coarse = coarseIterate(prepared);
  return {
    error: finite(maximumError(exact.reference, last)),
    coarseError: coarse ? finite(energyMeasure(prepared, exact)(coarse)) : null,
  };
}

/** Entry k belongs to iteration k. Each error is relative to the same norm of u. */
export interface ErrorHistory {
  energy: number[];
  maximum: number[];
}

/** Iterations are deterministic, so the solve is run again and measured at each step. */
export function* errorHistory(prepared: PreparedRun): Steps<ErrorHistory> {
  const { method, arena } = prepared;
  const exact = yield* exactSolution(prepared);
  const energyError = energyMeasure(prepared, exact);
  const history: ErrorHistory = { energy: [], maximum: [] };
  const iteration = method.solver.begin(arena);
  const record = () => {
    const x = iteration.solution();
    history.energy.push(finite(energyError(x)));
    history.maximum.push(finite(maximumError(exact.reference, x)));
  };
  const step = () => {
    const residual = iteration.step();
    if (Number.isFinite(residual)) record();
    return residual;
  };
  record();
  yield* iterateQuietly(prepared, arena, { ...iteration, step });
  return history;
}
