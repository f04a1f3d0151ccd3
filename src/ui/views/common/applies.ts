// Which methods have which structure, as far as the Setup tells.
import type { Setup, SolverSpec } from '../../../experiment/setup/setup.ts';

export type MethodTest = (solver: SolverSpec) => boolean;

export const hasCoarseSpace =
  (kind: string): MethodTest =>
  (solver) =>
    solver.kind === 'schwarz' && solver.coarseSpace.kind === kind;

export const isKind =
  (...kinds: SolverSpec['kind'][]): MethodTest =>
  ({ kind }) =>
    kinds.includes(kind);

export const hasAggregates: MethodTest = (solver) =>
  solver.kind === 'schwarz' && (solver.coarseSpace.kind === 'aggregation' || solver.subdomains.kind === 'aggregates');

export const someMethod = (test: MethodTest) => (setup: Setup) => setup.solvers.some(test);

/** The chosen method if it passes the test, or else the first that does; -1 if none does. */
export function methodWhere({ solvers, view }: Setup, test: MethodTest): number {
  const chosen = Math.min(view.method, solvers.length - 1);
  return test(solvers[chosen]) ? chosen : solvers.findIndex(test);
}
