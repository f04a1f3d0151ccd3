// Makes a comparison fair: the methods keep what they are, and share everything else.
import { differingSettings, refusalOf, settingsOf } from './methods.ts';
import type { Setup, SolverSpec } from './setup.ts';

export interface SameSettings {
  solvers: SolverSpec[];
  /** The method whose settings the others get. */
  model: number;
}

const hasDiffering = (solver: SolverSpec, differing: Set<string>) =>
  [...settingsOf(solver).keys()].some((key) => differing.has(key));

/** Each setting comes from the first of `models` that is of the same kind and on which it has an effect. */
function following(solver: SolverSpec, models: SolverSpec[]): SolverSpec {
  const settings = models
    .filter((model) => model.kind === solver.kind)
    .toReversed()
    .flatMap((model) => {
      const words = settingsOf(model);
      return Object.entries(model).filter(([key]) => words.has(key));
    });
  return { ...solver, ...Object.fromEntries(settings) };
}

/** Zero is the only start that different solvers have in common. */
function withCommonStart(solvers: SolverSpec[]): SolverSpec[] {
  if (!differingSettings(solvers).has('start')) return solvers;
  return solvers.map((solver) => ('start' in solver ? { ...solver, start: 'zero' } : solver));
}

/**
 * The methods with the settings of the preferred one, or else of the latest with whose settings all can run.
 * Undefined if no setting differs, or if there is no such method.
 */
export function sameSettings(setup: Setup, preferred: number): SameSettings | undefined {
  const differing = differingSettings(setup.solvers);
  const order = [...new Set([preferred, ...[...setup.solvers.keys()].reverse()])];
  for (const model of order.filter((index) => hasDiffering(setup.solvers[index], differing))) {
    const models = [model, ...order].map((index) => setup.solvers[index]);
    const solvers = withCommonStart(setup.solvers.map((solver) => following(solver, models)));
    const canRun = (solver: SolverSpec, index: number) =>
      !refusalOf(setup, solver) || !!refusalOf(setup, setup.solvers[index]);
    if (solvers.every(canRun)) return { solvers, model };
  }
  return undefined;
}
