import { coarseCells } from '../../decomposition/coarse-cells.ts';
import type { Subdomains } from '../../decomposition/decomposition.ts';
import { coarseHats } from '../../decomposition/vertex-fields.ts';
import type { Csr } from '../../linalg/sparse.ts';
import type { GridGeometry } from '../../mesh/geometry.ts';
import type { Partition } from '../../mesh/mesh.ts';
import { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { atOnce } from '../../shared/steps.ts';
import { defineSubdomains, grownSize } from './subdomain-kind.ts';

/** Each node goes to the function that is largest there. */
function largestAt({ rows, columns, starts, indices, values }: Csr): Partition {
  const labels = new Int32Array(columns);
  const largest = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (values[at] <= largest[indices[at]]) continue;
      largest[indices[at]] = values[at];
      labels[indices[at]] = row;
    }
  }
  return { labels, count: rows };
}

export function patchesOf(arena: Arena, geometry: GridGeometry): Subdomains {
  const hats = coarseHats(arena, geometry);
  const { rows, columns, starts, indices } = hats;
  const nodes = { rows, columns, starts, indices };
  return { nodes, owners: () => largestAt(hats), pieces: coarseCells(geometry), overlap: geometry.coarse.ratio };
}

export const vertexPatches = defineSubdomains({
  kind: 'vertex-patches',
  label: 'Vertex patches',
  summary: 'All the coarse cells around a coarse node: generous overlap, $\\delta = H$.',
  citation: citations.vanLent,
  requires: ['grid', 'coarse'],
  options: {},
  title: () => 'patches',
  size: (_, proportions) => grownSize(proportions, proportions.ratio, proportions.ratio / 2),
  build: (_, context) => atOnce(patchesOf(context.arena, context)),
});
