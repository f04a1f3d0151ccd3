import { rowOf, withValues, type Csr, type Pattern } from '../linalg/sparse.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Arena } from '../runtime/arena.ts';

/** χᵢ = dᵢ / Σ dₖ, where dᵢ counts the rings of elements between a node and the rim of subdomain i. */
export function distancePartition(arena: Arena, mesh: Mesh, subdomains: Pattern): Csr {
  const partition = withValues(arena, subdomains);
  const { starts, indices, values } = partition;
  const UNREACHED = mesh.diameter;
  const depths = new Int32Array(subdomains.columns);
  const totals = new Float64Array(subdomains.columns);
  for (let set = 0; set < subdomains.rows; set++) {
    const members = rowOf(subdomains, set);
    for (const node of members) depths[node] = UNREACHED;
    const queue: number[] = [];
    const reach = (node: number, depth: number) => {
      if (depths[node] !== UNREACHED) return;
      depths[node] = depth;
      queue.push(node);
    };
    for (const node of members) mesh.forEachNeighbour(node, (other) => depths[other] === 0 && reach(node, 1));
    for (const node of queue) mesh.forEachNeighbour(node, (other) => reach(other, depths[node] + 1));
    members.forEach((node, k) => {
      values[starts[set] + k] = depths[node];
      totals[node] += depths[node];
      depths[node] = 0;
    });
  }
  for (let at = 0; at < values.length; at++) values[at] /= totals[indices[at]];
  return partition;
}

/** χᵢ = 1 / the number of subdomains that hold a node. */
export function multiplicityPartition(arena: Arena, subdomains: Pattern): Csr {
  const partition = withValues(arena, subdomains);
  const counts = new Int32Array(subdomains.columns);
  for (const node of subdomains.indices) counts[node]++;
  subdomains.indices.forEach((node, at) => (partition.values[at] = 1 / counts[node]));
  return partition;
}
