// BDDC and FETI-DP. They are made of the same parts, and have the same eigenvalues but for 1.
import type { Iteration } from '../../krylov/iterate.ts';
import { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption, type Values } from '../../shared/options.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import { defineMethod, type Solver } from '../method.ts';
import { thresholdOption } from '../threshold.ts';
import { constraintsOf } from './constraints.ts';
import { multiplierIteration, type TornIteration } from './multipliers.ts';
import {
  averagedSolve,
  fromZeroOnInterface,
  interfaceCg,
  tornApart,
  tornBytes,
  type PiecesContext,
  type TornDetails,
} from './on-interface.ts';
import { relaxedSolver } from './relaxed.ts';
import { averagingOf } from './scaling.ts';

export interface DualPrimalDetails extends TornDetails {
  kind: 'dual-primal';
  /** The primal values on each component. */
  counts: number[];
  /** Begins FETI-DP's iteration on S μ = g. BDDC has none. */
  beginTorn?: (owner: Arena, g: Float64Array) => TornIteration;
}

const options = {
  primal: choiceOption({
    label: 'Primal values',
    help: 'What neighbouring pieces must agree on: the vertices; also each edge’s mean; or the vertices and whatever a small eigenproblem on each edge picks.',
    choices: { vertices: 'Vertices', edges: 'Vertices and means', adaptive: 'Adaptive' },
    default: 'adaptive',
  }),
  threshold: thresholdOption({
    help: 'Each edge’s eigenvalues below this give a primal value. Then $\\kappa \\le 16/\\text{threshold}$, whatever the medium.',
    default: 0.1,
    applies: ({ primal }) => primal === 'adaptive',
  }),
  scaling: choiceOption({
    label: 'Scaling',
    help: 'How the copies of an edge are averaged: equally, by the diagonals of the pieces’ matrices, or by their whole Schur complements on the edge.',
    choices: { multiplicity: 'Multiplicity', stiffness: 'Stiffness', deluxe: 'Deluxe' },
    default: 'deluxe',
  }),
};

type Choices = Values<typeof options>;

const settings = ({ primal, threshold, scaling }: Choices) => ({
  primal,
  threshold: primal === 'adaptive' ? `λ < ${threshold}` : undefined,
  scaling,
});

function* prepareParts(choices: Choices, context: PiecesContext) {
  const { arena, system, problem } = context;
  const { cut, tearing, reduced } = yield* tornApart(context);
  const averaging = yield* inStage('Weighting the interface', averagingOf(arena, tearing, choices.scaling));
  const constraints = yield* constraintsOf(arena, { cut, tearing, averaging, diagonal: reduced.diagonal }, choices);
  const relaxed = yield* relaxedSolver(arena, problem.mesh, tearing, constraints);
  const { solveTorn, preconditioner } = averagedSolve(arena, tearing, averaging, relaxed.solve);
  const level = relaxed.dimension > 0 ? relaxed : undefined;
  const counts = constraints.map(({ length }) => length);
  const solver: Solver<DualPrimalDetails> = {
    ...interfaceCg(system, tearing.condensed, reduced, preconditioner),
    coarseDimension: relaxed.dimension,
    details: { kind: 'dual-primal', cut, tearing, averaging, level, solveTorn, counts },
  };
  return { solver, relaxed };
}

export const bddc = defineMethod({
  kind: 'bddc',
  label: 'BDDC',
  summary:
    'Balancing domain decomposition by constraints. The coarse squares are solved apart, joined only at a few primal values, and then averaged.',
  citation: citations.dohrmannBddc,
  requires: ['problem', 'pieces'],
  options,
  settings,
  bytesPerNode: (_, proportions) => tornBytes(proportions),
  *prepare(choices, context): Steps<Solver<DualPrimalDetails>> {
    return (yield* prepareParts(choices, context)).solver;
  },
});

export const fetiDp = defineMethod({
  kind: 'feti-dp',
  label: 'FETI-DP',
  summary:
    'The coarse squares are joined at a few primal values, and CG finds the fluxes that close the other jumps. The iterate is the average, and the spectrum is that of BDDC.',
  citation: citations.farhat,
  requires: ['problem', 'pieces'],
  options,
  settings,
  bytesPerNode: (_, proportions) => tornBytes(proportions) + 600 / proportions.ratio,
  *prepare(choices, context): Steps<Solver<DualPrimalDetails>> {
    const { arena, system } = context;
    const { solver, relaxed } = yield* prepareParts(choices, context);
    const { tearing, averaging } = solver.details;
    const beginTorn = multiplierIteration(arena, tearing, averaging, relaxed);
    const plain = fromZeroOnInterface(system, tearing.condensed, beginTorn);
    function begin(run: Arena): Iteration {
      const iteration = plain(run);
      // The relaxed solves are the operator here, so their rounding errors stay in the iterate until it starts afresh.
      return { ...iteration, restart: () => iteration.refine((u, r) => system.operator.residual(system.load, u, r)) };
    }
    return { ...solver, begin, details: { ...solver.details, beginTorn } };
  },
});
