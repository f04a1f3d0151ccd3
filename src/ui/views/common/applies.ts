// Which methods have which structure, as far as the Setup tells.
import { useShallow } from 'zustand/react/shallow';
import { lackFor, type Feature } from '../../../core/mesh/geometry.ts';
import { thresholdOf } from '../../../experiment/setup/methods.ts';
import { geometryOf, type Setup, type SolverSpec } from '../../../experiment/setup/setup.ts';
import type { Entry } from '../../shared/registry.ts';
import { useSetup } from '../../state/experiment.ts';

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

export const isDualPrimal = isKind('bddc', 'feti-dp');

/** Its coarse space comes from an eigenproblem on each edge. */
export const hasEdgeSpectra: MethodTest = (solver) =>
  thresholdOf(solver) !== undefined && !hasCoarseSpace('geneo')(solver);

export const someMethod = (test: MethodTest) => (setup: Setup) => setup.solvers.some(test);

/** The chosen method if it passes the test, or else the first that does; -1 if none does. */
export function methodWhere({ solvers, view }: Setup, test: MethodTest): number {
  const chosen = Math.min(view.method, solvers.length - 1);
  return test(solvers[chosen]) ? chosen : solvers.findIndex(test);
}

/** A view or an overlay. */
export interface Conditional extends Entry {
  /** What it needs of the mesh, declared as by methods and media. */
  requires?: readonly Feature[];
  /** By default it applies to all methods. */
  applies?: (setup: Setup) => boolean;
}

export const offeredFor = <Item extends Conditional>(setup: Setup, items: readonly Item[]): Item[] =>
  items.filter((item) => (!item.requires || !lackFor(item, geometryOf(setup))) && (item.applies?.(setup) ?? true));

export const useOffered = <Item extends Conditional>(items: readonly Item[]): Item[] =>
  useSetup(useShallow((setup) => offeredFor(setup, items)));
