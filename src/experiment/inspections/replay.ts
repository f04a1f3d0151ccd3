// Any iterate of a solve and its error. Iterations are deterministic, so one that is not at hand is computed again.
import { fieldOn, wholeEnergy, type NodalField } from '../../core/fem/fields.ts';
import { centre } from '../../core/fem/floating.ts';
import { onAllNodes, withBoundaryValues, type Problem } from '../../core/fem/problem.ts';
import { ITERATING, type Outcome } from '../../core/krylov/iterate.ts';
import type { Arena } from '../../core/runtime/arena.ts';
import { clamp, rangeOf, type Range } from '../../core/shared/range.ts';
import type { Steps } from '../../core/shared/steps.ts';
import { stoppingKey } from '../setup/keys.ts';
import { iterateQuietly, type PreparedRun } from '../solving/solve.ts';
import { coarseIterate, exactSolution, relativeEnergy } from './errors.ts';

/** The latest iterates are kept up to this size, for one method at a time. */
export const REPLAY_BYTES = 32 * 2 ** 20;

/** A solve that can be wound to any step. */
class Tape {
  readonly arena: Arena;
  readonly prepared: PreparedRun;
  /** Step k is kept in slot k mod `capacity`. */
  private readonly slots: { step: number; x: Float64Array }[] = [];
  private readonly capacity: number;
  private run?: { arena: Arena; step: number; steps: Steps<Outcome>; solution: () => Float64Array };
  private lastStep = Infinity;

  constructor(prepared: PreparedRun) {
    this.prepared = prepared;
    this.arena = prepared.method.arena.child();
    this.capacity = Math.max(1, Math.floor(REPLAY_BYTES / prepared.problem.system.load.byteLength));
  }

  private keep(step: number, x: Float64Array) {
    const slot = (this.slots[step % this.capacity] ??= { step, x: this.arena.f64(x.length) });
    slot.step = step;
    slot.x.set(x);
  }

  private rewind() {
    this.run?.arena.release();
    const arena = this.arena.child();
    const iteration = this.prepared.method.solver.begin(arena);
    this.keep(0, iteration.solution());
    const steps = iterateQuietly(this.prepared, arena, iteration);
    return (this.run = { arena, step: 0, steps, solution: iteration.solution });
  }

  *seek(wanted: number): Steps<{ step: number; x: Float64Array }> {
    for (;;) {
      const step = Math.min(wanted, this.lastStep);
      const slot = this.slots.at(step % this.capacity);
      if (slot?.step === step) return slot;
      const { run } = this;
      if (!run || run.step >= step) {
        this.rewind();
        continue;
      }
      const next = run.steps.next();
      if (!next.done && next.value?.stage !== ITERATING) {
        yield next.value;
        continue;
      }
      run.step = next.done ? (this.lastStep = next.value.iterations) : run.step + 1;
      this.keep(run.step, run.solution());
      yield { stage: 'Replaying', fraction: run.step / step };
    }
  }
}

const tapes = new WeakMap<Problem, Tape>();

function tapeOf(prepared: PreparedRun): Tape {
  const tape = tapes.get(prepared.problem);
  if (tape?.prepared.method === prepared.method && stoppingKey(tape.prepared.setup) === stoppingKey(prepared.setup))
    return tape;
  tape?.arena.release();
  const fresh = new Tape(prepared);
  tapes.set(prepared.problem, fresh);
  return fresh;
}

/** An approximation w to the solution u. Its fields come without their energy densities, which would double their size. */
export interface Approximation {
  field: NodalField;
  /** u - w. */
  error: NodalField;
  /** ‖u - w‖ / ‖u‖ in the energy norm. */
  energyError: number;
  /** The range of u. */
  range: Range;
}

const slim = (field: NodalField): NodalField => ({ ...field, energyDensity: new Float64Array() });

export function* compare(prepared: PreparedRun, x: Float64Array): Steps<Approximation> {
  const { problem } = prepared;
  const values = withBoundaryValues(problem, x);
  const exact = yield* exactSolution(prepared);
  const difference = x.map((value, unknown) => exact.reference.values[unknown] - value);
  const error = fieldOn(problem, centre(problem.floating, onAllNodes(problem, difference)));
  return {
    field: slim(fieldOn(problem, values)),
    error: slim(error),
    energyError: relativeEnergy(wholeEnergy(problem, error), exact.energy),
    range: rangeOf(exact.values),
  };
}

/** The unknowns after this step, or after the last. They are overwritten when another is sought. */
export const iterateAt = (prepared: PreparedRun, step: number): Steps<{ step: number; x: Float64Array }> =>
  tapeOf(prepared).seek(clamp(Math.round(step) || 0, 0, prepared.setup.maxIterations));

/** The iterate of this step, or the last one. */
export function* replay(
  prepared: PreparedRun,
  { step: wanted }: { step: number },
): Steps<Approximation & { step: number }> {
  const { step, x } = yield* iterateAt(prepared, wanted);
  return { ...(yield* compare(prepared, x)), step };
}

/** The coarse solution, with the fine one. Null for a method without a coarse solve. */
export function* coarseSolution(prepared: PreparedRun): Steps<(Approximation & { fine: NodalField }) | null> {
  const x = coarseIterate(prepared);
  if (!x) return null;
  const fine = slim(fieldOn(prepared.problem, (yield* exactSolution(prepared)).values.slice()));
  return { ...(yield* compare(prepared, x)), fine };
}
