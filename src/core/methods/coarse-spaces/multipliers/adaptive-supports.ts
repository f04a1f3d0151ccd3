import type { Problem } from '../../../fem/problem.ts';
import { patternOf, valuesOf, type Pattern } from '../../../linalg/sparse.ts';
import type { Partition } from '../../../mesh/mesh.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { rangeOf } from '../../../shared/range.ts';

/** A node depends on a neighbour whose entry is this share of the largest in its row. No plain ratio ties with it. */
const STRONG = 0.24;

/**
 * Each aggregate, with the free nodes that depend on it. So a support never reaches into another inclusion, on which
 * its function could not stay zero. The fixed nodes beside an aggregate have a support of their own, whose function goes
 * unused, so that no aggregate loses its function to the boundary.
 */
export function adaptiveSupports(arena: Arena, { neumann, unknowns }: Problem, { labels, count }: Partition): Pattern {
  const { starts, indices, values } = neumann;
  const isFree = (node: number) => unknowns.newIndex[node] >= 0;
  const supports = Array.from({ length: 2 * count }, (): number[] => []);
  for (let node = 0; node < neumann.rows; node++) {
    const limit = STRONG * rangeOf(valuesOf(neumann, node)).min;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const other = indices[at];
      if (other !== node && !(isFree(node) && values[at] <= limit)) continue;
      const support = supports[labels[other] + (isFree(other) ? 0 : count)];
      if (support.at(-1) !== node) support.push(node);
    }
  }
  const inUse = supports.filter(({ length }) => length > 0);
  return patternOf(arena, inUse, neumann.rows);
}
