// A mesh answers questions of connectivity, so that what is built on it need not know its shape.
import type { Pattern } from '../linalg/sparse.ts';
import { clamp, type Range } from '../shared/range.ts';
import type { Grid } from './grid.ts';

export interface Mesh {
  dimension: number;
  nodeCount: number;
  elementCount: number;
  nodesPerElement: number;
  elementNode(element: number, corner: number): number;
  forEachElementAround(node: number, visit: (element: number) => unknown): void;
  /** Neighbours share an element. The matrix need not couple them. */
  forEachNeighbour(node: number, visit: (neighbour: number) => unknown): void;
  /** In the mesh's own units, which on a grid are cells. One unit along an axis has the length `spacing[axis]`. */
  coordinate(node: number, axis: number): number;
  spacing: readonly number[];
  /** Together these cover the boundary. Where two meet, the later one's value holds. */
  boundaryNames: readonly string[];
  /** Its nodes, ascending. */
  boundary(name: string): Int32Array;
  /** No two connected nodes are more edges apart than this. */
  diameter: number;
  /** Set only if the mesh is this whole grid, in the grid's numbering. It opens the fast paths. */
  grid?: Grid;
}

/** A place in the mesh's own units. */
export type Place = [x: number, y: number];

/** Non-overlapping sets of nodes or of elements: the set of each, or -1. */
export interface Partition {
  labels: Int32Array;
  count: number;
}

/** Returns a function that lists, ascending, the elements that have any of the given nodes. */
export function elementFinder(mesh: Mesh): (nodes: ArrayLike<number>) => Int32Array {
  const isFound = new Uint8Array(mesh.elementCount);
  return (nodes) => {
    const found: number[] = [];
    const add = (element: number) => {
      if (!isFound[element]) found.push(element);
      isFound[element] = 1;
    };
    for (let k = 0; k < nodes.length; k++) mesh.forEachElementAround(nodes[k], add);
    for (const element of found) isFound[element] = 0;
    return new Int32Array(found).sort();
  };
}

export const elementsAround = (mesh: Mesh, nodes: ArrayLike<number>): Int32Array => elementFinder(mesh)(nodes);

/** The range of these elements along an axis. */
export function rangeAlong(mesh: Mesh, elements: Iterable<number>, axis: number): Range {
  const range = { min: Infinity, max: -Infinity };
  for (const element of elements) {
    for (let corner = 0; corner < mesh.nodesPerElement; corner++) {
      const coordinate = mesh.coordinate(mesh.elementNode(element, corner), axis);
      range.min = Math.min(range.min, coordinate);
      range.max = Math.max(range.max, coordinate);
    }
  }
  return range;
}

export const placeOf = (mesh: Mesh, node: number): number[] =>
  mesh.spacing.map((_, axis) => mesh.coordinate(node, axis));

/** A node's place in domain units. */
export const pointOf = (mesh: Mesh, node: number): [x: number, y: number] => [
  mesh.coordinate(node, 0) * mesh.spacing[0],
  mesh.coordinate(node, 1) * mesh.spacing[1],
];

/** The first of these nodes that is nearest to a place. */
export function nearestAmong(mesh: Mesh, nodes: Iterable<number>, place: readonly number[]): number {
  let nearest = -1;
  let least = Infinity;
  for (const node of nodes) {
    let distance = 0;
    for (let axis = 0; axis < mesh.dimension; axis++) distance += (mesh.coordinate(node, axis) - place[axis]) ** 2;
    if (distance >= least) continue;
    least = distance;
    nearest = node;
  }
  return nearest;
}

export const nearestGridNode = ({ nx, ny }: Grid, [x, y]: Place): number =>
  clamp(Math.round(y), 0, ny) * (nx + 1) + clamp(Math.round(x), 0, nx);

export const nearestNode = (mesh: Mesh, place: Place): number =>
  mesh.grid ? nearestGridNode(mesh.grid, place) : nearestAmong(mesh, Array(mesh.nodeCount).keys(), place);

/** The centre of each set of nodes, one place after another. */
export function centresOf(mesh: Mesh, { rows, starts, indices }: Pattern): Float64Array {
  const { dimension } = mesh;
  const centres = new Float64Array(dimension * rows);
  for (let set = 0; set < rows; set++) {
    const share = 1 / (starts[set + 1] - starts[set]);
    for (let axis = 0; axis < dimension; axis++) {
      let sum = 0;
      for (let at = starts[set]; at < starts[set + 1]; at++) sum += share * mesh.coordinate(indices[at], axis);
      centres[dimension * set + axis] = sum;
    }
  }
  return centres;
}

/** The chosen ones of some places that follow each other. */
export function placesAt({ dimension }: Mesh, places: Float64Array, chosen: readonly number[]): Float64Array {
  return new Float64Array(dimension * chosen.length).map(
    (_, k) => places[dimension * chosen[Math.floor(k / dimension)] + (k % dimension)],
  );
}
