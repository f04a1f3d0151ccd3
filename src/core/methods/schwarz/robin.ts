// The local problems of optimised Schwarz: ∂u/∂n + (p / H) u = 0 on a subdomain's rim, weighted with the α just outside.
import { neumannBlocks, type NeumannBlocks } from '../../decomposition/neumann-blocks.ts';
import { growSets } from '../../decomposition/overlap.ts';
import { forEachTransfer } from '../../fem/boundary-terms.ts';
import type { Problem } from '../../fem/problem.ts';
import { addToDiagonal, rowOf, type Pattern } from '../../linalg/sparse.ts';
import { Arena } from '../../runtime/arena.ts';

/** With m cells along a piece, the best p for two strips (Gander, 2006). With a coarse space, three times that did best in trials. */
export const automaticRobin = (m: number, layers: number, hasCoarseSpace: boolean): number =>
  Math.cbrt((Math.PI ** 2 * m) / (4 * layers)) * (hasCoarseSpace ? 3 : 1);

/** The Neumann blocks, with `share` = p / m of each rim node's conductance to the nodes outside on its diagonal. */
export function robinBlocks(arena: Arena, problem: Problem, subdomains: Pattern, share: number): NeumannBlocks {
  const { mesh, neumann, open } = problem;
  const blocks = neumannBlocks(arena, problem, subdomains);
  const { closures, matrix, weights } = blocks;
  const transfers = new Map<number, number>();
  forEachTransfer(open, (node, weight) => transfers.set(node, (transfers.get(node) ?? 0) + weight));
  const patches = growSets(arena, mesh, subdomains, 1);
  const lastPatch = new Int32Array(mesh.nodeCount).fill(-1);
  for (let set = 0; set < subdomains.rows; set++) {
    for (const node of rowOf(patches, set)) lastPatch[node] = set;
    for (let place = closures.starts[set]; place < closures.starts[set + 1]; place++) {
      if (weights[place] > 0) continue;
      const node = closures.indices[place];
      let outwards = 0;
      for (let at = neumann.starts[node]; at < neumann.starts[node + 1]; at++) {
        if (lastPatch[neumann.indices[at]] !== set) outwards -= neumann.values[at];
      }
      addToDiagonal(matrix, place, share * Math.max(0, outwards) + (transfers.get(node) ?? 0));
    }
  }
  return blocks;
}
