// A mesh cut into pieces that do not overlap. Every method takes its subdomains, interiors and interface from here.
import { patternOf, setsByLabel, type Pattern, type Renumbering } from '../linalg/sparse.ts';
import type { Mesh, Partition } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';
import { shareNodes } from './interface.ts';
import { growSets } from './overlap.ts';

export interface Decomposition {
  /** The piece of each element. */
  elements(): Partition;
  /** The one piece that answers for each node. */
  owners(): Partition;
  /** Each piece with `layers` rings of elements around it: the nodes inside the last ring, and the overlap's width. */
  overlap(arena: Arena, layers: number): { nodes: Pattern; overlap: number };
  /** The nodes that lie neither on the interface nor on the boundary, in sorted sets that no element joins. */
  interiors(arena: Arena): Pattern;
}

export interface Subdomains {
  /** Sorted sets of nodes, fixed ones too. A subdomain consists of the elements around its nodes. */
  nodes: Pattern;
  /** For each node, the one subdomain that answers for it. */
  owners: () => Partition;
  /** The pieces that they were made from. */
  pieces: Decomposition;
  /** The width δ of the overlap, in elements. */
  overlap: number;
  /** The small aggregates that the pieces were made from, if any. */
  aggregates?: Partition;
}

/** One subdomain around each piece. */
export const subdomainsAround = (arena: Arena, pieces: Decomposition, layers: number): Subdomains => ({
  ...pieces.overlap(arena, layers),
  owners: () => pieces.owners(),
  pieces,
});

function interiorsOf(arena: Arena, mesh: Mesh, { labels, count }: Partition): Pattern {
  const { inside } = shareNodes(mesh, labels);
  for (const name of mesh.boundaryNames) for (const node of mesh.boundary(name)) inside[node] = -1;
  return setsByLabel(arena, inside, count);
}

/** Pieces that are sets of elements. A node that several share belongs to the last. */
export function elementPieces(mesh: Mesh, partition: Partition): Decomposition {
  const { labels, count } = partition;
  const forEachCorner = (visit: (node: number, piece: number) => void) =>
    labels.forEach((piece, element) => {
      for (let corner = 0; corner < mesh.nodesPerElement; corner++) visit(mesh.elementNode(element, corner), piece);
    });
  return {
    elements: () => partition,
    owners() {
      const owners = new Int32Array(mesh.nodeCount);
      forEachCorner((node, piece) => (owners[node] = Math.max(owners[node], piece)));
      return { labels: owners, count };
    },
    overlap(arena, layers) {
      const corners = Array.from({ length: count }, (): number[] => []);
      forEachCorner((node, piece) => corners[piece].push(node));
      const nodes = arena.scratch((scratch) =>
        growSets(arena, mesh, patternOf(scratch, corners, mesh.nodeCount), layers - 1),
      );
      return { nodes, overlap: 2 * layers };
    },
    interiors: (arena) => interiorsOf(arena, mesh, partition),
  };
}

/** Pieces that are sets of nodes. The elements around one are its first layer, and an element goes with its lowest node. */
export function nodePieces(mesh: Mesh, owners: Partition): Decomposition {
  const { labels, count } = owners;
  const pieceOf = (element: number) => {
    let lowest = mesh.elementNode(element, 0);
    for (let corner = 1; corner < mesh.nodesPerElement; corner++)
      lowest = Math.min(lowest, mesh.elementNode(element, corner));
    return labels[lowest];
  };
  const elements = () => ({ labels: new Int32Array(mesh.elementCount).map((_, element) => pieceOf(element)), count });
  return {
    elements,
    owners: () => owners,
    overlap(arena, layers) {
      const nodes = arena.scratch((scratch) => growSets(arena, mesh, setsByLabel(scratch, labels, count), layers - 1));
      return { nodes, overlap: 2 * layers - 1 };
    },
    interiors: (arena) => interiorsOf(arena, mesh, elements()),
  };
}

/** Keeps the nodes of the interface and of the boundary, under their own numbers. */
export function skeletonOf(arena: Arena, { indices, columns }: Pattern): Renumbering {
  const newIndex = arena.uncleared.i32(columns);
  for (let node = 0; node < columns; node++) newIndex[node] = node;
  for (let at = 0; at < indices.length; at++) newIndex[indices[at]] = -1;
  return { newIndex, count: columns };
}
