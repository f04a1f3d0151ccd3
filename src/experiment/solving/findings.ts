// Seeks the findings that a Setup has.
import { balanceOf } from '../../core/analysis/balance.ts';
import { discretisationError } from '../../core/analysis/discretisation-error.ts';
import { flowOf } from '../../core/analysis/flow.ts';
import type { Problem } from '../../core/fem/problem.ts';
import { datumOf } from '../../core/formula/evaluate.ts';
import { Arena } from '../../core/runtime/arena.ts';
import { OutOfMemory } from '../../core/shared/errors.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { hasBalance, hasBothDirections, hasFlow, notFound } from '../setup/flow.ts';
import { findingsKey } from '../setup/keys.ts';
import { gridGeometryOf, type Setup } from '../setup/setup.ts';
import type { Findings } from './results.ts';

export interface Sought extends Findings {
  /** One for each finding that could not be made. */
  notes: string[];
}

const known = new WeakMap<Problem, { key: string; sought: Sought }>();

export function* seekFindings(arena: Arena, setup: Setup, problem: Problem): Steps<Sought> {
  const key = findingsKey(setup);
  const earlier = known.get(problem);
  if (earlier?.key === key) return earlier.sought;
  const { grid } = gridGeometryOf(setup);
  const sought: Sought = { notes: [] };

  function* attempt<Found>(what: string, seek: (scratch: Arena) => Steps<Found | null>): Steps<Found | undefined> {
    const scratch = arena.child();
    try {
      const found = yield* seek(scratch);
      if (found) return found;
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
    } finally {
      scratch.release();
    }
    sought.notes.push(notFound(what));
    return undefined;
  }

  if (setup.exact !== undefined) {
    const exact = datumOf(setup.exact, setup.parameters);
    const found = yield* attempt('The discretisation error', (scratch) =>
      discretisationError(scratch, grid, problem, exact),
    );
    if (found) sought.discretisationError = found;
  }
  if (hasFlow(setup)) {
    const both = hasBothDirections(setup);
    const flow = yield* attempt('The flow', (scratch) => flowOf(scratch, grid, problem, both));
    if (flow) sought.flow = flow;
    if (flow && both && !flow.vertical) sought.notes.push(notFound('The conductivity from bottom to top'));
  } else if (hasBalance(setup)) {
    const balance = yield* attempt('The flow through the sides', (scratch) => balanceOf(scratch, grid, problem));
    if (balance) sought.balance = balance;
  }
  // A lack of memory may not last.
  if (sought.notes.length === 0) known.set(problem, { key, sought });
  return sought;
}
