import type { Mesh } from './mesh.ts';

/** The name of all the edges that have only one triangle. */
export const WHOLE_BOUNDARY = 'boundary';

/** A list of members for each node. */
interface Lists {
  starts: Int32Array;
  members: Int32Array;
}

function trianglesByNode(triangles: Int32Array, nodeCount: number): Lists {
  const starts = new Int32Array(nodeCount + 1);
  for (const node of triangles) starts[node + 1]++;
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const members = new Int32Array(triangles.length);
  triangles.forEach((node, at) => (members[next[node]++] = Math.floor(at / 3)));
  return { starts, members };
}

/** A node is on the boundary if it shares only one triangle with some neighbour. */
function neighboursByNode(triangles: Int32Array, around: Lists): Lists & { boundary: Int32Array } {
  const nodeCount = around.starts.length - 1;
  const starts = new Int32Array(nodeCount + 1);
  const shared = new Uint8Array(nodeCount);
  const members: number[] = [];
  const boundary: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    for (let at = around.starts[node]; at < around.starts[node + 1]; at++) {
      for (let corner = 0; corner < 3; corner++) {
        const other = triangles[3 * around.members[at] + corner];
        if (other !== node && shared[other]++ === 0) members.push(other);
      }
    }
    const neighbours = members.slice(starts[node]);
    if (neighbours.some((other) => shared[other] === 1)) boundary.push(node);
    for (const other of neighbours) shared[other] = 0;
    starts[node + 1] = members.length;
  }
  return { starts, members: new Int32Array(members), boundary: new Int32Array(boundary) };
}

/** Twice the most edges from the first node of any connected part. */
function diameterBound({ starts, members }: Lists): number {
  const depths = new Int32Array(starts.length - 1).fill(-1);
  let deepest = 0;
  for (let first = 0; first < depths.length; first++) {
    if (depths[first] >= 0) continue;
    depths[first] = 0;
    const queue = [first];
    for (const node of queue) {
      deepest = Math.max(deepest, depths[node]);
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (depths[members[at]] >= 0) continue;
        depths[members[at]] = depths[node] + 1;
        queue.push(members[at]);
      }
    }
  }
  return 2 * deepest;
}

const visitorOf =
  ({ starts, members }: Lists) =>
  (node: number, visit: (member: number) => unknown) => {
    for (let at = starts[node]; at < starts[node + 1]; at++) visit(members[at]);
  };

/**
 * `points` holds x and y of each node, and `triangles` three nodes each, in either direction. Every node must belong to a
 * triangle, and no triangle may be flat. `parts` names parts of the boundary by their nodes.
 */
export function triangleMesh(points: Float64Array, triangles: Int32Array, parts = new Map<string, Int32Array>()): Mesh {
  const nodeCount = points.length / 2;
  const around = trianglesByNode(triangles, nodeCount);
  const neighbours = neighboursByNode(triangles, around);
  const boundaries = new Map([[WHOLE_BOUNDARY, neighbours.boundary], ...parts]);
  return {
    dimension: 2,
    nodeCount,
    elementCount: triangles.length / 3,
    nodesPerElement: 3,
    elementNode: (element, corner) => triangles[3 * element + corner],
    forEachElementAround: visitorOf(around),
    forEachNeighbour: visitorOf(neighbours),
    coordinate: (node, axis) => points[2 * node + axis],
    spacing: [1, 1],
    boundaryNames: [...boundaries.keys()],
    boundary(name) {
      const nodes = boundaries.get(name);
      if (!nodes) throw new Error(`This mesh has no boundary called "${name}"`);
      return nodes.toSorted();
    },
    diameter: diameterBound(neighbours),
  };
}
