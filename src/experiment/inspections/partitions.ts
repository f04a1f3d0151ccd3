import { levelNodes } from '../../core/analysis/multigrid-levels.ts';
import { spaceDetailsOf, subdomainsOf } from '../../core/details.ts';
import type { Partition } from '../../core/mesh/mesh.ts';
import { isBlack } from '../../core/methods/multigrid/amg/red-black.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';

/** A label for each mesh node: its aggregate, and the subdomain that owns it. */
export function partitions({ method }: PreparedRun): Steps<Record<'aggregates' | 'subdomains', Partition | null>> {
  const aggregates = spaceDetailsOf(method.solver.details, 'aggregation')?.aggregates;
  const subdomains = subdomainsOf(method.solver.details);
  return atOnce({ aggregates: aggregates ?? subdomains?.aggregates ?? null, subdomains: subdomains?.owners() ?? null });
}

export interface AmgLevels {
  /** For each mesh node, the number of levels that it is a point of; 0 at a fixed node. */
  depths: Uint8Array;
  sizes: number[];
  /** The entries of all levels' matrices over those of the finest. */
  complexity: number;
  /** Level 1 comes from exact elimination, and the complexity counts from there. */
  reduced: boolean;
}

export function amgLevels({ problem, method }: PreparedRun): Steps<AmgLevels | null> {
  const { details } = method.solver;
  if (details.kind !== 'amg') return atOnce(null);
  const { hierarchy, reduced: band } = details;
  const finest = band ? problem.nodes.filter((_, unknown) => isBlack(band, unknown)) : problem.nodes;
  const levels = [...(band ? [problem.nodes] : []), ...levelNodes(finest, hierarchy.levels)];
  const depths = new Uint8Array(problem.mesh.nodeCount);
  for (const nodes of levels) for (const node of nodes) depths[node]++;
  return atOnce({
    depths,
    sizes: levels.map(({ length }) => length),
    complexity: hierarchy.complexity,
    reduced: !!band,
  });
}
