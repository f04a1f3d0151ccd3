import type { ThreadOptions } from '../../core/runtime/machine.ts';
import { InputError } from '../../core/shared/errors.ts';
import { methodFields, problemFields } from '../inspections/matrices.ts';
import { refusalOf, unknownsOf } from '../setup/methods.ts';
import type { Setup } from '../setup/setup.ts';
import type { RunEvent, RunResult, SolveResult } from '../solving/results.ts';
import { UNSETTLED } from '../solving/run-notes.ts';
import { Engine } from './engine.ts';

export interface RunOptions extends ThreadOptions {
  signal?: AbortSignal;
  /** `solver` is the method's index in the Setup. */
  onEvent?: (event: RunEvent & { solver: number }) => void;
  /** Report the settled spectrum and its κ, in place of the solve's own Ritz values. */
  condition?: boolean;
  /** Measure each method's `error` and `coarseError`. */
  errors?: boolean;
  /** Return the medium, the matrix, and each method's solution and basis. */
  fields?: boolean;
  /** An engine to use and leave running. Without it, the run has one of its own. */
  engine?: Engine;
  /** Awaited after each method, while the engine still has it prepared. */
  afterEach?: (result: SolveResult, solver: number, engine: Engine) => Promise<void>;
}

/** Runs a Setup's methods in turn. If any cannot run, it throws an InputError before the first starts. */
export async function run(setup: Setup, options: RunOptions = {}): Promise<RunResult> {
  const { signal, onEvent } = options;
  setup.solvers.forEach((solver, index) => {
    const refusal = refusalOf(setup, solver);
    if (refusal) throw new InputError(`solvers[${index}]: ${refusal}`);
  });
  const engine = options.engine ?? (await Engine.create(options));
  try {
    const runs: SolveResult[] = [];
    const watchOf = (solver: number) => ({
      signal,
      onEvent: onEvent && ((event: RunEvent) => onEvent({ ...event, solver })),
    });
    // These come first, while no method holds memory.
    const { notes, ...findings } = await engine.findings(setup, watchOf(0));
    const fields = options.fields && (await engine.examine(setup, 0, problemFields, watchOf(0)));
    for (const solver of setup.solvers.keys()) {
      const watch = watchOf(solver);
      const result = await engine.solve(setup, solver, watch);
      result.notes.push(...notes);
      if (options.fields) result.fields = await engine.examine(setup, solver, methodFields, watch);
      if (options.errors) Object.assign(result, await engine.inspect(setup, solver, 'errors', {}, watch));
      const spectrum =
        options.condition && (await engine.inspect(setup, solver, 'spectrum', { kind: 'settled' }, watch));
      if (spectrum && spectrum.kind !== 'settled') result.notes.push(UNSETTLED);
      runs.push(spectrum ? { ...result, spectrum, condition: spectrum.condition } : result);
      await options.afterEach?.(runs[solver], solver, engine);
    }
    return { unknowns: unknownsOf(setup), ...findings, runs, ...(fields && { fields }) };
  } finally {
    if (!options.engine) engine.dispose();
  }
}
