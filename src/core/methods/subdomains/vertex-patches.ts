import { coarseHats } from '../../decomposition/vertex-fields.ts';
import type { Csr } from '../../linalg/sparse.ts';
import { citations } from '../../shared/citations.ts';
import { atOnce } from '../../shared/steps.ts';
import { defineSubdomains, grownSize, type Partition } from './subdomain-kind.ts';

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

export const vertexPatches = defineSubdomains({
  kind: 'vertex-patches',
  label: 'Vertex patches',
  summary: 'All the coarse cells around a coarse node: generous overlap, $\\delta = H$.',
  citation: citations.vanLent,
  options: {},
  title: () => 'patches',
  size: (_, geometry) => grownSize(geometry, geometry.coarse.ratio, geometry.coarse.ratio / 2),
  build(_, { arena, problem }) {
    const hats = coarseHats(arena, problem);
    const { rows, columns, starts, indices } = hats;
    return atOnce({
      nodes: { rows, columns, starts, indices },
      owners: () => largestAt(hats),
      geometric: true,
      overlap: problem.coarse.ratio,
    });
  },
});
