// The interface as the non-overlapping methods see it: vertices, edges and, in three dimensions, faces.
import type { Problem } from '../fem/problem.ts';
import type { Mesh, Partition } from '../mesh/mesh.ts';
import { componentsByPiece, interfaceBy, shareNodes, type Interface, type Sharing } from './interface.ts';

export type ComponentKind = 'vertex' | 'edge' | 'face';

export interface Cut extends Interface {
  kinds: ComponentKind[];
  /** 1 for each piece that has a fixed node. The others float. */
  held: Uint8Array;
}

/** Each connected part of a piece becomes a piece, in the order of their first elements. */
export function connectedParts(mesh: Mesh, { labels: pieceOf }: Partition): Partition {
  const labels = new Int32Array(pieceOf.length).fill(-1);
  let count = 0;
  for (let start = 0; start < labels.length; start++) {
    if (labels[start] >= 0) continue;
    const queue: number[] = [];
    const reach = (element: number) => {
      if (labels[element] >= 0 || pieceOf[element] !== pieceOf[start]) return;
      labels[element] = count;
      queue.push(element);
    };
    reach(start);
    for (const element of queue) {
      for (let corner = 0; corner < mesh.nodesPerElement; corner++) {
        mesh.forEachElementAround(mesh.elementNode(element, corner), reach);
      }
    }
    count++;
  }
  return { labels, count };
}

/** What meets at each shared node: its pieces, and as negative numbers the parts of the boundary. */
function meetingsOf(mesh: Mesh, { shared }: Sharing): Map<number, number[]> {
  const meetings = new Map(shared);
  mesh.boundaryNames.forEach((name, side) => {
    for (const node of mesh.boundary(name)) {
      const met = meetings.get(node);
      if (met) meetings.set(node, [...met, -1 - side]);
    }
  });
  return meetings;
}

export const includesAll = (some: number[], others: number[]): boolean => others.every((each) => some.includes(each));

/** More things meet at a vertex than there are dimensions, and they do not all meet at a neighbour too. */
function cornersOf(mesh: Mesh, meetings: Map<number, number[]>): Set<number> {
  const corners = new Set<number>();
  for (const [node, met] of meetings) {
    if (met.length <= mesh.dimension) continue;
    corners.add(node);
    mesh.forEachNeighbour(node, (other) => {
      const beside = meetings.get(other);
      if (beside && includesAll(beside, met)) corners.delete(node);
    });
  }
  return corners;
}

/** A piece that floats must share a vertex with each neighbour, or it could move alone. Returns the nodes that ensure it. */
function addedVertices(cut: Cut): number[] {
  const { components, piecesOf, kinds, held } = cut;
  const byPiece = componentsByPiece(cut);
  return [...piecesOf.keys()].flatMap((component) => {
    const sharers = piecesOf[component];
    const joins = (other: number) => kinds[other] === 'vertex' && includesAll(piecesOf[other], sharers);
    const isLoose = sharers.some((piece) => !held[piece]) && !byPiece[sharers[0]].some(joins);
    return isLoose ? components.labels.indexOf(component) : [];
  });
}

/** Each piece must be connected. */
export function cutOf({ mesh, unknowns: { newIndex }, heldElements }: Problem, pieces: Partition): Cut {
  const sharing = shareNodes(mesh, pieces.labels);
  const meetings = meetingsOf(mesh, sharing);
  const held = new Uint8Array(pieces.count);
  for (const element of heldElements) held[pieces.labels[element]] = 1;

  function withVertices(vertices: Set<number>): Cut {
    const keyOf = (node: number) => (vertices.has(node) ? `vertex ${node}` : String(meetings.get(node)));
    const found = interfaceBy(mesh, pieces, sharing, keyOf, (node) => newIndex[node] < 0);
    const kinds = Array<ComponentKind>(found.components.count);
    for (const [node, met] of meetings) {
      const component = found.components.labels[node];
      if (component >= 0)
        kinds[component] = vertices.has(node) ? 'vertex' : met.length < mesh.dimension ? 'face' : 'edge';
    }
    return { ...found, kinds, held };
  }

  const corners = cornersOf(mesh, meetings);
  const cut = withVertices(corners);
  const added = addedVertices(cut);
  return added.length > 0 ? withVertices(new Set([...corners, ...added])) : cut;
}
