import type { Problem } from '../../fem/problem.ts';
import { setsByLabel, withValues } from '../../linalg/sparse.ts';
import { centresOf, type Partition } from '../../mesh/mesh.ts';
import type { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { atOnce } from '../../shared/steps.ts';
import type { CoarseBasis } from './coarse-basis.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';

/** For each piece, the function that is 1 at its free nodes. */
export function indicatorsOf(arena: Arena, { mesh, unknowns }: Problem, { labels, count }: Partition): CoarseBasis {
  const free = labels.map((label, node) => (unknowns.newIndex[node] < 0 ? -1 : label));
  const functions = withValues(arena, setsByLabel(arena, free, count));
  functions.values.fill(1);
  return { functions, anchors: centresOf(mesh, functions) };
}

export const piecewiseConstant = defineCoarseSpace({
  kind: 'piecewise-constant',
  label: 'Piecewise constant',
  summary: 'One indicator for each coarse cell, or for each irregular subdomain before overlap: subdomain deflation.',
  citation: citations.grahamScheichl,
  requires: ['problem'],
  options: {},
  build: (_, { arena, problem }, { pieces }) => atOnce(indicatorsOf(arena, problem, pieces.owners())),
});
