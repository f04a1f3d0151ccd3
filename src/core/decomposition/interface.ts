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
  /** The piece of each element. */
  pieces: Partition;
  /** The piece of each node that lies in only one, and is not left out. */
  insides: Partition;
  /** Connected sets of nodes that the same pieces share, and for each those pieces. */
  components: Partition;
  piecesOf: number[][];
}

export type Sharing = ReturnType<typeof shareNodes>;

/** A component is a connected set of shared nodes with one key. */
export function interfaceBy(
  mesh: Mesh,
  pieces: Partition,
  { inside, shared }: Sharing,
  keyOf: (node: number, sharers: number[]) => string,
  isLeftOut: (node: number) => boolean,
): Interface {
  const keys = new Map<number, string>();
  for (const [node, sharers] of shared) if (!isLeftOut(node)) keys.set(node, keyOf(node, sharers));
  const labels = new Int32Array(inside.length).fill(-1);
  const piecesOf: number[][] = [];
  for (const [start, key] of keys) {
    if (labels[start] >= 0) continue;
    labels[start] = piecesOf.length;
    const queue = [start];
    const reach = (next: number) => {
      if (inside[next] >= 0 || labels[next] >= 0 || keys.get(next) !== key) return;
      labels[next] = piecesOf.length;
      queue.push(next);
    };
    for (const node of queue) mesh.forEachNeighbour(node, reach);
    piecesOf.push(shared.get(start) ?? []);
  }
  const insides = { labels: inside.slice(), count: pieces.count };
  for (let node = 0; node < inside.length; node++) if (isLeftOut(node)) insides.labels[node] = -1;
  return { pieces, insides, components: { labels, count: piecesOf.length }, piecesOf };
}

/** Of the free nodes. */
export const interfaceOf = ({ mesh, unknowns: { newIndex } }: Problem, pieces: Partition): Interface =>
  interfaceBy(
    mesh,
    pieces,
    shareNodes(mesh, pieces.labels),
    (_, sharers) => sharers.join(),
    (node) => newIndex[node] < 0,
  );

/** For each piece, the components that it touches, ascending. */
export function componentsByPiece({ pieces, piecesOf }: Interface): number[][] {
  const lists = Array.from({ length: pieces.count }, (): number[] => []);
  piecesOf.forEach((sharers, component) => sharers.forEach((piece) => lists[piece].push(component)));
  return lists;
}
