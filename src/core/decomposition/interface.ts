// The interface of a non-overlapping partition of the elements, and its vertices and edges.
import { cornerNode, elementsPerCell } from '../fem/elements.ts';
import type { Problem } from '../fem/problem.ts';
import { coarseBlocks } from '../mesh/coarse-mesh.ts';
import { elementCorners } from '../mesh/grid.ts';
import type { Partition, Subdomains } from '../methods/subdomains/subdomain-kind.ts';
import { neighbourVisitor } from './overlap.ts';

/** The coarse cells; or, for irregular subdomains, each element goes to the owner of its cell's first node. */
function elementTiling({ mesh, coarse }: Problem, subdomains: Subdomains): Partition {
  const perCell = elementsPerCell(mesh);
  const labels = new Int32Array(perCell * mesh.nx * mesh.ny);
  if (!subdomains.geometric) {
    const owners = subdomains.owners();
    const owned = labels.map((_, element) => owners.labels[cornerNode(mesh, Math.floor(element / perCell), 0)]);
    return { labels: owned, count: owners.count };
  }
  let count = 0;
  for (const { x, y, width, height, cut } of coarseBlocks(coarse)) {
    for (let j = 0; j < height; j++) {
      for (let k = 0, first = perCell * ((y + j) * mesh.nx + x); k < perCell * width; k++) {
        const i = Math.floor(k / perCell);
        labels[first + k] = count + Number(cut && j + (k % perCell) > i);
      }
    }
    count += cut ? 2 : 1;
  }
  return { labels, count };
}

export interface Interface {
  /** The piece of each free node that lies inside one. */
  interiors: Partition;
  /** Connected sets of free nodes that the same pieces share, and for each those pieces. */
  components: Partition;
  piecesOf: number[][];
}

export function interfaceOf(problem: Problem, subdomains: Subdomains): Interface {
  const { mesh, unknowns } = problem;
  const pieces = elementTiling(problem, subdomains);
  const types = elementCorners[mesh.element];
  const inside = new Int32Array(unknowns.newIndex.length).fill(-1);
  const shared = new Map<number, number[]>();
  pieces.labels.forEach((piece, element) => {
    for (const [di, dj] of types[element % types.length]) {
      const node = cornerNode(mesh, Math.floor(element / types.length), di + 2 * dj);
      if (unknowns.newIndex[node] < 0 || inside[node] === piece) continue;
      if (inside[node] >= 0) shared.set(node, [...(shared.get(node) ?? [inside[node]]), piece]);
      inside[node] = piece;
    }
  });
  const keys = new Map([...shared].map(([node, list]) => [node, [...new Set(list)].sort((a, b) => a - b).join()]));

  const forEachNeighbour = neighbourVisitor(mesh);
  const labels = new Int32Array(inside.length).fill(-1);
  const piecesOf: number[][] = [];
  for (const [start, key] of keys) {
    inside[start] = -1;
    if (labels[start] >= 0) continue;
    labels[start] = piecesOf.length;
    const queue = [start];
    for (const node of queue) {
      forEachNeighbour(node, (next) => {
        if (labels[next] >= 0 || keys.get(next) !== key) return;
        labels[next] = piecesOf.length;
        queue.push(next);
      });
    }
    piecesOf.push(key.split(',').map(Number));
  }
  return {
    interiors: { labels: inside, count: pieces.count },
    components: { labels, count: piecesOf.length },
    piecesOf,
  };
}
