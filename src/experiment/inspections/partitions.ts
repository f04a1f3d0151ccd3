import { isBlack } from '../../core/methods/multigrid/amg/red-black.ts';
import { levelNodes } from '../../core/methods/multigrid/amg/solver.ts';
import type { Partition } from '../../core/methods/subdomains/subdomain-kind.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';

export type { Partition };

/** A label for each mesh node: its aggregate, and the subdomain that owns it. */
export function partitions({ method }: PreparedRun): Steps<Record<'aggregates' | 'subdomains', Partition | null>> {
  const { aggregates, subdomains } = method.solver.anatomy;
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
  const { hierarchy, redBlack } = method.solver.anatomy;
  if (!hierarchy) return atOnce(null);
  const band = redBlack && problem.operator.fivePoint;
  const finest = band ? problem.nodes.filter((_, unknown) => isBlack(band, unknown)) : problem.nodes;
  const levels = [...(band ? [problem.nodes] : []), ...levelNodes({ ...problem, nodes: finest }, hierarchy.levels)];
  const depths = new Uint8Array(problem.neumann.rows);
  for (const nodes of levels) for (const node of nodes) depths[node]++;
  return atOnce({
    depths,
    sizes: levels.map(({ length }) => length),
    complexity: hierarchy.complexity,
    reduced: !!band,
  });
}
