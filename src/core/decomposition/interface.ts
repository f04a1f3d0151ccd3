// The interface of a decomposition: the nodes that several pieces share, and their components.
import type { Problem } from '../fem/problem.ts';
import type { Mesh, Partition } from '../mesh/mesh.ts';

/** For each node, the piece of all its elements, or -1; and for those others, their pieces in ascending order. */
export function shareNodes(mesh: Mesh, pieceOf: Int32Array): { inside: Int32Array; shared: Map<number, number[]> } {
  const inside = new Int32Array(mesh.nodeCount).fill(-1);
  const shared = new Map<number, number[]>();
  for (let element = 0; element < mesh.elementCount; element++) {
    const piece = pieceOf[element];
    for (let corner = 0; corner < mesh.nodesPerElement; corner++) {
      const node = mesh.elementNode(element, corner);
      if (inside[node] >= 0 && inside[node] !== piece) {
        const pieces = shared.get(node) ?? [inside[node]];
        if (!pieces.includes(piece)) pieces.push(piece);
        shared.set(node, pieces);
      }
      inside[node] = piece;
    }
  }
  for (const [node, pieces] of shared) {
    inside[node] = -1;
    pieces.sort((a, b) => a - b);
  }
  return { inside, shared };
}

export interface Interface {
  /** The piece of each free node that lies in only one. */
  insides: Partition;
  /** Connected sets of free nodes that the same pieces share, and for each those pieces. */
  components: Partition;
  piecesOf: number[][];
}

/** `pieces` labels the elements. */
export function interfaceOf({ mesh, unknowns: { newIndex } }: Problem, pieces: Partition): Interface {
  const { inside, shared } = shareNodes(mesh, pieces.labels);
  for (let node = 0; node < inside.length; node++) if (newIndex[node] < 0) inside[node] = -1;
  const keys = new Map([...shared].flatMap(([node, list]) => (newIndex[node] < 0 ? [] : [[node, list.join()]])));
  const labels = new Int32Array(inside.length).fill(-1);
  const piecesOf: number[][] = [];
  for (const [start, key] of keys) {
    if (labels[start] >= 0) continue;
    labels[start] = piecesOf.length;
    const queue = [start];
    for (const node of queue) {
      mesh.forEachNeighbour(node, (next) => {
        if (labels[next] >= 0 || keys.get(next) !== key) return;
        labels[next] = piecesOf.length;
        queue.push(next);
      });
    }
    piecesOf.push(shared.get(start) ?? []);
  }
  return { insides: { labels: inside, count: pieces.count }, components: { labels, count: piecesOf.length }, piecesOf };
}
