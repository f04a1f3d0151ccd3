import type { Problem } from '../fem/problem.ts';
import { patternOf, type Pattern } from '../linalg/sparse.ts';
import { nearestAmong, placeOf, type Mesh, type Partition } from '../mesh/mesh.ts';
import { Arena } from '../runtime/arena.ts';

/** Adds to each set of nodes, `rings` times over, the nodes that share an element with it. The sets come out sorted. */
export function growSets(arena: Arena, mesh: Mesh, sets: Pattern, rings: number): Pattern {
  const seenBy = new Int32Array(sets.columns).fill(-1);
  const nodes = new Int32Array(sets.columns);
  let set = 0;
  let count = 0;
  const add = (node: number) => {
    if (seenBy[node] === set) return;
    seenBy[node] = set;
    nodes[count++] = node;
  };
  const grown: Int32Array[] = [];
  for (; set < sets.rows; set++, count = 0) {
    for (let at = sets.starts[set]; at < sets.starts[set + 1]; at++) add(sets.indices[at]);
    for (let ring = 0, k = 0; ring < rings && k < count; ring++) {
      for (const end = count; k < end; k++) mesh.forEachNeighbour(nodes[k], add);
    }
    grown.push(nodes.slice(0, count).sort());
  }
  return patternOf(arena, grown, sets.columns);
}

/** Of the first ring around a node that holds any free nodes, the nearest. */
function nearestFreeNode({ mesh, unknowns: { newIndex } }: Problem, node: number): number | undefined {
  const reached = new Set([node]);
  for (let ring = [node]; ring.length > 0;) {
    const next: number[] = [];
    const add = (other: number) => reached.has(other) || (reached.add(other) && next.push(other));
    for (const member of ring) mesh.forEachNeighbour(member, add);
    const free = next.filter((other) => newIndex[other] >= 0);
    if (free.length > 0) return nearestAmong(mesh, free, placeOf(mesh, node));
    ring = next;
  }
  return undefined;
}

/** A partition of the unknowns as one of all nodes. A fixed node goes with the nearest free one, or else with the first. */
export function partitionOfNodes(problem: Problem, { labels, count }: Partition): Partition {
  const { newIndex } = problem.unknowns;
  const unknownNear = (node: number) => newIndex[nearestFreeNode(problem, node) ?? problem.nodes[0]];
  return { labels: newIndex.map((unknown, node) => labels[unknown < 0 ? unknownNear(node) : unknown]), count };
}
