import type { FivePoint } from '../../../linalg/operator.ts';
import { citations } from '../../../shared/citations.ts';
import { numberOption } from '../../../shared/options.ts';
import { inStage, type Steps } from '../../../shared/steps.ts';
import { preconditionedCg } from '../../baselines.ts';
import { defineMethod, type Solver } from '../../method.ts';
import { buildHierarchy, type Hierarchy } from './hierarchy.ts';

export interface AmgDetails {
  kind: 'amg';
  hierarchy: Hierarchy;
  /** The five-point matrix on whose black unknowns the hierarchy begins, if it does. */
  reduced?: FivePoint;
}

export const amg = defineMethod({
  kind: 'amg',
  label: 'Algebraic multigrid',
  summary: 'Classical Ruge-Stüben multigrid, one V-cycle with Gauss-Seidel smoothing, as a preconditioner for CG.',
  citation: citations.rugeStueben,
  requires: [],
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
  bytesPerNode: (_, { bilinear }) => (bilinear ? 520 : 460),
  *prepare({ threshold }, { arena, system }): Steps<Solver<AmgDetails>> {
    const hierarchy = yield* inStage('Coarsening', buildHierarchy(arena, system.matrix, threshold));
    return preconditionedCg(
      system,
      hierarchy.cycle,
      { kind: 'amg', hierarchy },
      hierarchy.levels.at(0)?.restriction.rows,
    );
  },
});
