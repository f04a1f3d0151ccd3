// What the page can ask of the solver workers.
import type { InspectionArgs, InspectionName, InspectionResult } from '../../experiment/inspections/registry.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { Sought } from '../../experiment/solving/findings.ts';
import type { SolveResult, Watch } from '../../experiment/solving/results.ts';
import type { Measure, Readings } from '../../papers/cells/measure.ts';
import { pool, type JobOptions } from './pool.ts';

/** Solves any Setup, not only the one on screen. Rejects with the signal's reason when aborted. */
export const solve = (setup: Setup, solverIndex: number, options: JobOptions = {}) =>
  pool.submit({ setup, solverIndex }, options.priority ?? 'solve', options) as Promise<SolveResult>;

/** The findings of a Setup's problem. */
export const seek = (setup: Setup, options: JobOptions = {}) =>
  pool.submit({ setup, solverIndex: 0, findings: true }, options.priority ?? 'solve', options) as Promise<Sought>;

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
