import type { Problem } from '../../fem/problem.ts';
import { gmres, restartLength } from '../../krylov/gmres.ts';
import { indirectly, type IndirectSolve } from '../../krylov/indirect.ts';
import { stationary } from '../../krylov/stationary.ts';
import { submatrix } from '../../linalg/sparse.ts';
import { clear, type LinearMap } from '../../linalg/vectors.ts';
import { nodeCount } from '../../mesh/grid.ts';
import type { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption } from '../../shared/options.ts';
import { inStage } from '../../shared/steps.ts';
import { choleskyBytes } from '../direct/solver.ts';
import { defineMethod } from '../method.ts';
import { vertexPatches } from '../subdomains/vertex-patches.ts';
import { coarseStep } from './coarse-step.ts';
import { interfaceSystem, keepingGridLines } from './schur-complement.ts';
import { starSolves } from './stars.ts';

export const substructuring = defineMethod({
  kind: 'substructuring',
  label: 'Interface iteration',
  summary:
    'No overlap: the unknowns inside the coarse squares are eliminated. Each step is a coarse solve, and then a weighted solve on the star of every coarse node.',
  citation: citations.aarnesHou,
  options: {
    coarseSolver: choiceOption({
      label: 'Coarse solver',
      help: 'The elements whose stiffness matrix the coarse step solves with. On the interface their functions are the same.',
      choices: { multiscale: 'Multiscale', bilinear: 'Bilinear', linear: 'Linear' },
      default: 'multiscale',
    }),
    acceleration: choiceOption({
      label: 'Acceleration',
      help: 'The paper repeats the step as it stands. It is not symmetric, so GMRES can accelerate it and CG cannot.',
      choices: { none: 'None', gmres: 'GMRES' },
      default: 'none',
    }),
  },
  title: ({ coarseSolver }) => ['Interface', coarseSolver],
  settings: ({ acceleration }) => ({ acceleration: acceleration === 'none' ? 'stationary' : 'GMRES' }),
  bytesPerNode({ acceleration }, { mesh, coarse: { ratio } }) {
    const nodes = nodeCount(mesh);
    const cell = Math.min(ratio, mesh.nx) * Math.min(ratio, mesh.ny);
    const onInterface = Math.min(1, 2 / ratio);
    // A few large blocks need plans of their own, and leave lanes empty.
    const factors = 0.28 * Math.log2(cell) ** 2 * (8 + 80 * Math.min(1, (9 * cell) / nodes));
    const coarse = choleskyBytes(nodes / ratio ** 2) / ratio ** 2;
    const krylov = acceleration === 'gmres' ? 16 * restartLength(onInterface * nodes) : 0;
    return 400 + factors + coarse + onInterface * (300 + krylov);
  },
  *prepare({ coarseSolver, acceleration }, context) {
    const { arena, note } = context;
    const problem: Problem = { ...context.problem, coarse: { ...context.problem.coarse, shape: 'squares' } };
    const system = yield* inStage('Factorising the coarse cells', interfaceSystem(arena, problem));
    const coarse = yield* inStage('Building the coarse solver', coarseStep(arena, problem, system, coarseSolver));
    const addStars = yield* inStage('Factorising the stars', starSolves(arena, problem, system));
    const { size } = system.operator;
    if (size === 0) note('A single coarse cell has no interface, so this is a direct solve.');
    else if (!coarse) note('No coarse node is free here, so there is no coarse step.');

    const rest = arena.f64(size);
    const step: LinearMap = (r, z) => {
      rest.set(r);
      if (coarse) coarse.take(rest, z);
      else clear(arena, z);
      addStars(rest, z);
    };
    const method = acceleration === 'gmres' ? gmres : stationary;
    // But for rounding, the residuals on the interface and on the whole mesh are the same.
    const begin = (owner: Arena, b: Float64Array): IndirectSolve => ({
      iteration: method(owner, { operator: system.operator, load: system.condense(owner, b) }, step),
      recover: (mu, u) => system.extend(b, mu, u),
    });
    const patches = yield* vertexPatches.build({}, { ...context, problem });
    const stars = arena.scratch((scratch) =>
      submatrix(arena, patches.nodes, undefined, keepingGridLines(scratch, problem)),
    );
    return {
      begin: (run) => indirectly(run, problem, begin),
      coarseDimension: coarse?.dimension ?? 0,
      anatomy: { ...coarse?.anatomy, subdomains: { ...patches, nodes: stars } },
    };
  },
});
