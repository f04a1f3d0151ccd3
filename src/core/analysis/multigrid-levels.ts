// The levels of algebraic multigrid, put back on the mesh.
import type { Problem } from '../fem/problem.ts';
import { product } from '../linalg/galerkin.ts';
import { submatrix } from '../linalg/sparse.ts';
import { placeOf } from '../mesh/mesh.ts';
import type { CoarseBasis } from '../methods/coarse-spaces/coarse-basis.ts';
import type { Hierarchy } from '../methods/multigrid/amg/hierarchy.ts';
import { Arena } from '../runtime/arena.ts';

/** The mesh nodes that are points of each level, from the finest to the coarsest. */
export function levelNodes(finest: Int32Array, levels: Hierarchy['levels']): Int32Array[] {
  const nodes = [finest];
  for (const [depth, { coarse }] of levels.entries()) nodes.push(nodes[depth].filter((_, point) => coarse[point] >= 0));
  return nodes;
}

/** The basis of the last level with at least as many points as there are inner coarse vertices, or else pieces. */
export function comparableBasis(arena: Arena, problem: Problem, levels: Hierarchy['levels']): CoarseBasis {
  const { coarse, pieces, mesh, nodes } = problem;
  const wanted = coarse ? (coarse.xs.length - 2) * (coarse.ys.length - 2) : (pieces?.count ?? 0);
  const used = levels.filter(({ restriction }, depth) => depth === 0 || restriction.rows >= wanted);
  const points = levelNodes(nodes, used)[used.length];
  const anchors = new Float64Array(mesh.dimension * points.length);
  points.forEach((node, k) => anchors.set(placeOf(mesh, node), mesh.dimension * k));
  const functions = arena.scratch((scratch) => {
    const restrictions = used.map(({ restriction }) => restriction);
    const composed = restrictions.reduceRight((coarser, finer) => product(scratch, coarser, finer));
    return submatrix(arena, composed, undefined, { newIndex: nodes, count: mesh.nodeCount });
  });
  return { functions, anchors };
}
