import { condensationOnto } from '../../decomposition/condensation.ts';
import type { Cut } from '../../decomposition/vertices.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import { defineMethod, type Solver } from '../method.ts';
import { condensedBytes, cutIntoSquares, interfaceCg, reducedOf } from './on-interface.ts';

export interface SchurDetails {
  kind: 'schur';
  cut: Cut;
}

export const schur = defineMethod({
  kind: 'schur',
  label: 'Schur complement CG',
  summary:
    'The insides of the coarse squares are eliminated, and CG solves $S\\mu = g$ on their interface with no preconditioner. $\\kappa$ grows as $1/(Hh)$, and with the contrast.',
  requires: ['problem', 'pieces'],
  options: {},
  bytesPerNode: (_, proportions) => condensedBytes(proportions),
  *prepare(_, context): Steps<Solver<SchurDetails>> {
    const { arena, system, problem } = context;
    const cut = cutIntoSquares(context);
    const condensed = yield* inStage(
      'Factorising the pieces',
      condensationOnto(arena, system.matrix, problem.unknowns, cut),
    );
    return {
      ...interfaceCg(system, condensed, reducedOf(context, condensed), (r, z) => z.set(r)),
      coarseDimension: 0,
      details: { kind: 'schur', cut },
    };
  },
});
