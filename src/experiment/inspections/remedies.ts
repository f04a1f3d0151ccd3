// Changes to a slow method. Each is tried on the problem, and offered only if it helps.
import type { Cause } from '../../core/analysis/causes.ts';
import { methodOf } from '../../core/catalogue.ts';
import { lastFactor } from '../../core/krylov/stationary.ts';
import { hasSolved } from '../../core/krylov/status.ts';
import { contextOf } from '../../core/methods/context.ts';
import type { Arena } from '../../core/runtime/arena.ts';
import { InputError } from '../../core/shared/errors.ts';
import { inStage, type Steps } from '../../core/shared/steps.ts';
import { refusalOf } from '../setup/methods.ts';
import type { SolverSpec } from '../setup/setup.ts';
import { iterateQuietly, settledOf, type PreparedRun } from '../solving/solve.ts';
import { candidatesFor, type Candidate } from './candidates.ts';

/** A remedy must divide κ by at least this, or the count of a method that repeats a step. */
const LEAST_GAIN = 1.5;

export interface Remedy extends Candidate {
  /** Null if it has none. */
  condition: number | null;
  iterations: number;
}

function* trial(prepared: PreparedRun, arena: Arena, spec: SolverSpec) {
  const solver = yield* methodOf(spec).prepare(
    spec,
    contextOf(arena, prepared.problem, () => {}),
  );
  const { status, iterations } = yield* iterateQuietly(prepared, arena, solver.begin(arena));
  if (!hasSolved(status)) return undefined;
  if (!solver.preconditioner || solver.repeats) return { iterations, condition: null };
  const settled = yield* settledOf({ ...prepared, arena, method: { ...prepared.method, solver, memory: {} } });
  // A lower bound on κ proves no gain.
  return { iterations, condition: settled?.spectrum.kind === 'settled' ? settled.spectrum.condition : null };
}

/** Those that help and take no more iterations, the fewest iterations first. */
export function* remedies(prepared: PreparedRun, { cause }: { cause: Cause }): Steps<Remedy[]> {
  const { setup, solverIndex, method } = prepared;
  const { repeats } = method.solver;
  const before = repeats ? 0 : ((yield* settledOf(prepared))?.spectrum.condition ?? 0);
  const { status, iterations, history } = yield* iterateQuietly(
    prepared,
    prepared.arena,
    method.solver.begin(prepared.arena),
  );
  const helps = (after: Omit<Remedy, keyof Candidate>) =>
    repeats
      ? !hasSolved(status) || LEAST_GAIN * after.iterations <= iterations
      : after.condition !== null && LEAST_GAIN * after.condition <= before && after.iterations <= iterations;
  const situation = { cause, ratio: setup.coarseMesh.ratio, factor: lastFactor(history) };
  const found: Remedy[] = [];
  for (const candidate of candidatesFor(setup.solvers[solverIndex], situation)) {
    if (refusalOf(setup, candidate.solver)) continue;
    const arena = prepared.arena.child();
    try {
      const after = yield* inStage(`Trying: ${candidate.label}`, trial(prepared, arena, candidate.solver));
      if (after && helps(after)) found.push({ ...candidate, ...after });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    arena.release();
  }
  return found.sort((a, b) => a.iterations - b.iterations);
}
