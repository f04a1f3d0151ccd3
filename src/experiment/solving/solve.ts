import { errorChecker } from '../../core/accuracy/error-check.ts';
import { comparableBasis } from '../../core/analysis/multigrid-levels.ts';
import { coarseSolveOf, spaceDetailsOf, tornDetailsOf } from '../../core/details.ts';
import { onAllNodes, withBoundaryValues, type Problem } from '../../core/fem/problem.ts';
import { iterate, type Iteration, type Outcome } from '../../core/krylov/iterate.ts';
import { settleSpectrum, type Pencil, type SettledSpectrum } from '../../core/krylov/lanczos.ts';
import { hasSolved } from '../../core/krylov/status.ts';
import { diagonalOf } from '../../core/linalg/sparse.ts';
import type { CoarseBasis } from '../../core/methods/coarse-spaces/coarse-basis.ts';
import type { Arena } from '../../core/runtime/arena.ts';
import { rangeOf } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { stoppingKey } from '../setup/keys.ts';
import { methodNames } from '../setup/methods.ts';
import type { Setup } from '../setup/setup.ts';
import type { SolveResult } from './results.ts';
import { DEFLATION_DIVERGED, errorNotes, NO_CONDITION, roundingNotes, stallNotes } from './run-notes.ts';
import type { PreparedMethod } from './solver-cache.ts';

/** One prepared method on one problem. */
export interface PreparedRun {
  setup: Setup;
  solverIndex: number;
  problem: Problem;
  method: PreparedMethod;
  /** Released when the call ends. */
  arena: Arena;
}

/** What a success needs: a small residual and a small error, or only the residual, as in the papers. */
export type Rule = 'error' | 'residual';

const solutionKey = (setup: Setup, rule: Rule) => stoppingKey(setup) + rule;

/** Runs a solve again, or tries another method, by the same rule but without a record of the true residual. */
export function iterateQuietly({ setup, problem }: PreparedRun, arena: Arena, iteration: Iteration): Steps<Outcome> {
  const { check } = errorChecker(arena, problem, setup.tolerance, iteration);
  return iterate(iteration, { ...setup, sampled: false, checkError: check });
}

export function* solve(
  { setup, solverIndex, problem, method, arena }: PreparedRun,
  rule: Rule = 'error',
): Steps<SolveResult> {
  const { solver, notes, setupSeconds, memory } = method;
  const started = performance.now();
  const iteration = solver.begin(arena);
  const checker = errorChecker(arena, problem, setup.tolerance, iteration);
  const outcome = yield* iterate(iteration, { ...setup, checkError: rule === 'error' ? checker.check : undefined });
  const { status, iterations, residualIterations, trueResidual, history } = outcome;
  const x = iteration.solution();
  const seconds = { setup: setupSeconds, solve: (performance.now() - started) / 1000 - checker.referenceSeconds };

  const values = withBoundaryValues(problem, x);
  memory.solution = { stopping: solutionKey(setup, rule), values };
  const spectrum = (solver.preconditioner && iteration.ritz?.()) ?? null;
  const name = methodNames(setup)[solverIndex];
  const multiplier = spaceDetailsOf(solver.details, 'energy-minimising')?.multiplier;
  return {
    name: solver.picked ? `${name}: ${solver.picked}` : name,
    status,
    iterations,
    residualIterations,
    coarseDimension: solver.coarseDimension,
    trueResidual,
    condition: spectrum?.condition ?? null,
    convergenceFactor:
      (solver.preconditioner && !solver.repeats) || iterations === 0
        ? null
        : history.updated[iterations] ** (1 / iterations),
    spectrum,
    largestEnergy: (coarseSolveOf(solver.details) ?? tornDetailsOf(solver.details)?.level)?.largestEnergy ?? null,
    solution: rangeOf(values),
    seconds,
    history,
    ...(multiplier && { multiplier }),
    notes: [
      ...notes,
      ...errorNotes(outcome, checker.reference, x, setup.tolerance),
      ...(status === 'diverged' && iteration.singular && !solver.repeats ? [DEFLATION_DIVERGED] : []),
      ...stallNotes(outcome, solver.repeats?.failure),
      ...(solver.preconditioner && iteration.ritz && iterations > (iteration.plainSteps ?? 0) && !spectrum
        ? [NO_CONDITION]
        : []),
      ...roundingNotes(arena, problem.system, x, rule === 'error' && hasSolved(status)),
    ],
  };
}

/** The method's last iterate, at all nodes. */
export function* solutionOf(prepared: PreparedRun): Steps<Float64Array> {
  const { memory } = prepared.method;
  while (memory.solution?.stopping !== solutionKey(prepared.setup, 'error')) yield* solve(prepared);
  return memory.solution.values;
}

/** Undefined if the method is not symmetric, or has no unknown left to iterate on. */
export function pencilOf({ problem, method: { solver }, arena }: PreparedRun): Pencil | undefined {
  const { preconditioner: precondition, reduced } = solver;
  if (!precondition || reduced?.operator.size === 0) return undefined;
  const { operator, matrix } = problem.system;
  return { precondition, ...(reduced ?? { operator, diagonal: diagonalOf(arena, matrix) }) };
}

/** A vector of the system that the method iterates on, at all nodes. */
export function lifted({ problem, method: { solver }, arena }: PreparedRun, v: Float64Array): Float64Array {
  if (!solver.reduced) return onAllNodes(problem, v);
  const whole = arena.f64(problem.nodes.length);
  solver.reduced.lift(v, whole);
  return onAllNodes(problem, whole);
}

export function* settledOf(prepared: PreparedRun): Steps<SettledSpectrum | undefined> {
  const { memory } = prepared.method;
  const pencil = memory.settled ? undefined : pencilOf(prepared);
  if (pencil) memory.settled = yield* settleSpectrum(prepared.arena, pencil);
  return memory.settled;
}

/** Algebraic multigrid has no coarse solve, but one of its levels stands in for comparison. */
export function coarseBasisOf({ problem, method }: PreparedRun): CoarseBasis | undefined {
  const { details } = method.solver;
  if (details.kind !== 'amg') return coarseSolveOf(details)?.basis;
  if (details.reduced || details.hierarchy.levels.length === 0) return undefined;
  return (method.memory.basis ??= comparableBasis(method.arena, problem, details.hierarchy.levels));
}
