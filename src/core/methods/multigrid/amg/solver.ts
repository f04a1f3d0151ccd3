import type { Problem } from '../../../fem/problem.ts';
import { product } from '../../../linalg/galerkin.ts';
import { submatrix } from '../../../linalg/sparse.ts';
import type { Arena } from '../../../runtime/arena.ts';
import { citations } from '../../../shared/citations.ts';
import { numberOption } from '../../../shared/options.ts';
import { inStage } from '../../../shared/steps.ts';
import { preconditionedCg } from '../../baselines.ts';
import type { CoarseBasis } from '../../coarse-spaces/coarse-basis.ts';
import { defineMethod } from '../../method.ts';
import { buildHierarchy, type Hierarchy, type Level } from './hierarchy.ts';

declare module '../../method.ts' {
  interface Anatomy {
    hierarchy?: Hierarchy;
    /** The hierarchy begins on the black unknowns of the five-point matrix. */
    redBlack?: boolean;
  }
}

/** The mesh nodes that are points of each level, from the finest to the coarsest. */
export function levelNodes(problem: Problem, levels: Level[]): Int32Array[] {
  const nodes = [problem.nodes];
  for (const [depth, { coarse }] of levels.entries()) nodes.push(nodes[depth].filter((_, point) => coarse[point] >= 0));
  return nodes;
}

/** The basis of the last level with at least as many points as the coarse mesh has inner vertices. */
function comparableBasis(arena: Arena, problem: Problem, levels: Level[]): CoarseBasis {
  const { coarse, mesh, nodes } = problem;
  const wanted = (coarse.xs.length - 2) * (coarse.ys.length - 2);
  const used = levels.filter(({ restriction }, depth) => depth === 0 || restriction.rows >= wanted);
  const points = levelNodes(problem, used)[used.length];
  const anchors = Float64Array.from({ length: 2 * points.length }, (_, k) =>
    k & 1 ? Math.floor(points[k >> 1] / (mesh.nx + 1)) : points[k >> 1] % (mesh.nx + 1),
  );
  const functions = arena.scratch((scratch) => {
    const restrictions = used.map(({ restriction }) => restriction);
    const composed = restrictions.reduceRight((coarser, finer) => product(scratch, coarser, finer));
    return submatrix(arena, composed, undefined, { newIndex: nodes, count: problem.neumann.rows });
  });
  return { functions, anchors };
}

export const amg = defineMethod({
  kind: 'amg',
  label: 'Algebraic multigrid',
  summary: 'Classical Ruge-Stüben multigrid, one V-cycle with Gauss-Seidel smoothing, as a preconditioner for CG.',
  citation: citations.rugeStueben,
  options: {
    threshold: numberOption({
      label: 'Strength threshold θ',
      help: 'Point $i$ depends strongly on $j$ if $-a_{ij} > \\theta \\max_k (-a_{ik})$.',
      default: 0.25,
      min: 0,
      max: 1,
      slider: [0.05, 0.95],
    }),
  },
  title: ({ threshold }) => ['Algebraic multigrid', `θ = ${threshold}`],
  algebraic: true,
  bytesPerNode: (_, { mesh }) => (mesh.element === 'q1' ? 520 : 460),
  *prepare({ threshold }, { arena, problem }) {
    const hierarchy = yield* inStage('Coarsening', buildHierarchy(arena, problem.matrix, threshold));
    const { levels, cycle } = hierarchy;
    let basis: CoarseBasis | undefined;
    const anatomy = {
      hierarchy,
      get basis() {
        return levels.length > 0 ? (basis ??= comparableBasis(arena, problem, levels)) : undefined;
      },
    };
    return { ...preconditionedCg(problem, cycle), coarseDimension: levels.at(0)?.restriction.rows ?? 0, anatomy };
  },
});
