import { coarseCells } from '../../decomposition/coarse-cells.ts';
import type { Subdomains } from '../../decomposition/decomposition.ts';
import { gmres, restartLength } from '../../krylov/gmres.ts';
import { indirectly, type IndirectSolve } from '../../krylov/indirect.ts';
import { stationary } from '../../krylov/stationary.ts';
import { choleskyBytes } from '../../linalg/cholesky.ts';
import { submatrix } from '../../linalg/sparse.ts';
import { clear, type LinearMap } from '../../linalg/vectors.ts';
import type { GridGeometry } from '../../mesh/geometry.ts';
import type { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption } from '../../shared/options.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import type { CoarseSolve } from '../coarse-spaces/coarse-basis.ts';
import { defineMethod, type Solver } from '../method.ts';
import { patchesOf } from '../subdomains/vertex-patches.ts';
import { coarseStep } from './coarse-step.ts';
import { interfaceSystem } from './schur-complement.ts';
import { starSolves } from './stars.ts';

export interface SubstructuringDetails {
  kind: 'substructuring';
  /** The stars. */
  subdomains: Subdomains;
  coarse?: CoarseSolve;
}

export const substructuring = defineMethod({
  kind: 'substructuring',
  label: 'Interface iteration',
  summary:
    'No overlap: the unknowns inside the coarse squares are eliminated. Each step is a coarse solve, and then a weighted solve on the star of every coarse node.',
  citation: citations.aarnesHou,
  requires: ['problem', 'grid', 'coarse'],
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
  bytesPerNode({ acceleration }, { nodes, cells, ratio }) {
    const cell = Math.min(ratio, cells[0]) * Math.min(ratio, cells[1]);
    const onInterface = Math.min(1, 2 / ratio);
    // A few large blocks need plans of their own, and leave lanes empty.
    const factors = 0.28 * Math.log2(cell) ** 2 * (8 + 80 * Math.min(1, (9 * cell) / nodes));
    const coarse = choleskyBytes(nodes / ratio ** 2) / ratio ** 2;
    const krylov = acceleration === 'gmres' ? 16 * restartLength(onInterface * nodes) : 0;
    return 400 + factors + coarse + onInterface * (300 + krylov);
  },
  *prepare({ coarseSolver, acceleration }, context): Steps<Solver<SubstructuringDetails>> {
    const { arena, problem, note } = context;
    const squares: GridGeometry = { grid: context.grid, coarse: { ...context.coarse, shape: 'squares' } };
    const system = yield* inStage(
      'Factorising the coarse cells',
      interfaceSystem(arena, problem, coarseCells(squares)),
    );
    const coarse = yield* inStage(
      'Building the coarse solver',
      coarseStep(arena, problem, squares, system, coarseSolver),
    );
    const addStars = yield* inStage('Factorising the stars', starSolves(arena, problem, squares, system));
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
    const patches = patchesOf(arena, squares);
    const stars = submatrix(arena, patches.nodes, undefined, system.skeleton);
    return {
      begin: (run) => indirectly(run, problem.system, begin),
      coarseDimension: coarse?.dimension ?? 0,
      details: { kind: 'substructuring', subdomains: { ...patches, nodes: stars }, coarse },
    };
  },
});
