import { nodePieces, subdomainsAround } from '../../decomposition/decomposition.ts';
import { partitionOfNodes } from '../../decomposition/overlap.ts';
import type { Pattern } from '../../linalg/sparse.ts';
import type { Partition } from '../../mesh/mesh.ts';
import { seedOption } from '../../shared/options.ts';
import { createRandom } from '../../shared/random.ts';
import type { Steps } from '../../shared/steps.ts';
import { defineSubdomains, grownSize, layersOption, layersTitle } from './subdomain-kind.ts';

/** Points cost from 1 to this much to cross. Random costs make distance on a grid nearly Euclidean, and the cuts ragged. */
const DEAREST = 4;

/** Recursive bisection into parts of equal size. Each cut lies between two points that are far apart in the graph. */
function* partitionGraph({ rows, starts, indices }: Pattern, count: number, seed: number): Steps<Partition> {
  const { uniform } = createRandom(seed);
  const costs = Uint8Array.from({ length: rows }, () => 1 + DEAREST * uniform());
  const labels = new Int32Array(rows);
  const fromOne = new Int32Array(rows);
  const fromOther = new Int32Array(rows);

  /** Distances within one part, by Dial's buckets. Returns the farthest point; those cut off from the start stay -1. */
  function measure(points: Int32Array, start: number, distances: Int32Array): number {
    for (const point of points) distances[point] = -1;
    const buckets = [[start]];
    distances[start] = 0;
    let farthest = start;
    for (let distance = 0; distance < buckets.length; distance++) {
      for (const point of buckets[distance] ?? []) {
        farthest = point;
        for (let at = starts[point]; at < starts[point + 1]; at++) {
          const next = indices[at];
          if (labels[next] !== labels[start] || distances[next] >= 0) continue;
          distances[next] = distance + costs[next];
          (buckets[distances[next]] ??= []).push(next);
        }
      }
    }
    return farthest;
  }

  const pending = [{ points: Int32Array.from(labels.keys()), parts: count }];
  for (const { points, parts } of pending) {
    if (parts === 1) continue;
    const one = measure(points, points[points.length >> 1], fromOne);
    measure(points, measure(points, one, fromOne), fromOther);
    const keys = Float64Array.from(
      points,
      (point) => (fromOne[point] - fromOther[point] + DEAREST * rows) * rows + point,
    );
    points.set(keys.sort().map((key) => key % rows));
    const firstParts = parts >> 1;
    const cut = Math.round((points.length * firstParts) / parts);
    for (const point of points.subarray(cut)) labels[point] += firstParts;
    pending.push({ points: points.subarray(0, cut), parts: firstParts });
    pending.push({ points: points.subarray(cut), parts: parts - firstParts });
    yield { fraction: Math.log(count / parts) / Math.log(count) };
  }
  return { labels, count };
}

export const partition = defineSubdomains({
  kind: 'partition',
  label: 'Graph partition',
  summary: 'Irregular pieces of equal size, as many as there are coarse squares, cut from the graph of the matrix.',
  requires: ['problem', 'pieces'],
  options: {
    layers: layersOption(2),
    seed: seedOption({
      label: 'Partition seed',
      help: 'The same seed always gives the same pieces.',
    }),
  },
  title: ({ layers }) => `partition, ${layersTitle(layers)}`,
  size: ({ layers }, proportions) => ({ ...grownSize(proportions, proportions.ratio, layers + 1), irregular: true }),
  *build({ layers, seed }, { arena, system: { matrix }, problem, pieces }) {
    const { mesh, coarse } = problem;
    const count = Math.min(
      matrix.rows,
      coarse ? (coarse.xs.length - 1) * (coarse.ys.length - 1) : pieces.elements().count,
    );
    const owners = partitionOfNodes(problem, yield* partitionGraph(matrix, count, seed));
    return subdomainsAround(arena, nodePieces(mesh, owners), layers);
  },
});
