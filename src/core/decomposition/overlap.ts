import { freeNodes, type Problem } from '../fem/problem.ts';
import { patternOf, setsByLabel, type Pattern } from '../linalg/sparse.ts';
import type { Grid } from '../mesh/grid.ts';
import type { Partition, Subdomains } from '../methods/subdomains/subdomain-kind.ts';
import type { Arena } from '../runtime/arena.ts';
import { clamp } from '../shared/range.ts';

/** Returns a function that visits the nodes that share an element with a given one. */
export function neighbourVisitor({ nx, ny, element }: Grid) {
  const bothDiagonals = element === 'q1';
  return (node: number, visit: (neighbour: number) => unknown): void => {
    const i = node % (nx + 1);
    const [below, above] = [node - nx - 1, node + nx + 1];
    if (i > 0) visit(node - 1);
    if (i < nx) visit(node + 1);
    if (below >= 0) {
      visit(below);
      if (i > 0) visit(below - 1);
      if (i < nx && bothDiagonals) visit(below + 1);
    }
    if (node < ny * (nx + 1)) {
      visit(above);
      if (i < nx) visit(above + 1);
      if (i > 0 && bothDiagonals) visit(above - 1);
    }
  };
}

/** Adds to each set of nodes, `rings` times over, the nodes that share an element with it. The sets come out sorted. */
export function growSets(arena: Arena, { mesh }: Problem, sets: Pattern, rings: number): Pattern {
  const forEachNeighbour = neighbourVisitor(mesh);
  const seenBy = new Int32Array(sets.columns).fill(-1);
  const nodes = new Int32Array(sets.columns);
  let [set, count] = [0, 0];
  const add = (node: number) => {
    if (seenBy[node] === set) return;
    seenBy[node] = set;
    nodes[count++] = node;
  };
  const grown: Int32Array[] = [];
  for (; set < sets.rows; set++, count = 0) {
    for (let at = sets.starts[set]; at < sets.starts[set + 1]; at++) add(sets.indices[at]);
    for (let ring = 0, k = 0; ring < rings && k < count; ring++) {
      for (const end = count; k < end; k++) forEachNeighbour(nodes[k], add);
    }
    grown.push(nodes.slice(0, count).sort());
  }
  return patternOf(arena, grown, sets.columns);
}

/** Subdomains from a partition of the nodes. The elements around a piece are its first layer. */
export function overlapping(arena: Arena, problem: Problem, partition: Partition, layers: number): Subdomains {
  const nodes = arena.scratch((scratch) =>
    growSets(arena, problem, setsByLabel(scratch, partition.labels, partition.count), layers - 1),
  );
  return { nodes, owners: () => partition, geometric: false, overlap: 2 * layers - 1 };
}

/** A partition of the unknowns as one of all nodes. A fixed node goes with the nearest free one. */
export function partitionOfNodes({ mesh, fixed, unknowns }: Problem, { labels, count }: Partition): Partition {
  const { x0, x1, y0, y1 } = freeNodes(mesh, fixed);
  const across = mesh.nx + 1;
  const nearest = (node: number) => clamp(Math.floor(node / across), y0, y1) * across + clamp(node % across, x0, x1);
  const { newIndex } = unknowns;
  return { labels: newIndex.map((unknown, node) => labels[unknown < 0 ? newIndex[nearest(node)] : unknown]), count };
}
