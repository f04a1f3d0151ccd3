// What the page can ask of the solver workers.
import type { Flow } from '../../core/analysis/flow.ts';
import type { InspectionArgs, InspectionName, InspectionResult } from '../../experiment/inspections/registry.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { SolveResult, Watch } from '../../experiment/solving/results.ts';
import type { Measure, Readings } from '../../papers/cells/measure.ts';
import { pool, type JobOptions } from './pool.ts';

/** Solves any Setup, not only the one on screen. Rejects with the signal's reason when aborted. */
export const solve = (setup: Setup, solverIndex: number, options: JobOptions = {}) =>
  pool.submit({ setup, solverIndex }, options.priority ?? 'solve', options) as Promise<SolveResult>;

/** The flow through a Setup's medium, as the engine gives it. */
export const findFlow = (setup: Setup, options: JobOptions = {}) =>
  pool.submit({ setup, solverIndex: 0, flow: true }, options.priority ?? 'solve', options) as Promise<Flow | null>;

/** Takes the readings that a published table asks of a Setup with one solver. */
export const measure = (setup: Setup, measures: Measure[], watch: Watch) =>
  pool.submit({ setup, solverIndex: 0, measures }, 'batch', watch) as Promise<Readings>;

export function inspect<Name extends InspectionName>(
  setup: Setup,
  solverIndex: number,
  name: Name,
  args: InspectionArgs<Name>,
  options: JobOptions = {},
) {
  const request = { setup, solverIndex, inspection: { name, args } };
  return pool.submit(request, options.priority ?? 'picture', options) as Promise<InspectionResult<Name>>;
}
