import { sizeOfPiece, type Tearing } from '../../decomposition/tearing.ts';
import type { LinearMap } from '../../linalg/vectors.ts';
import { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption } from '../../shared/options.ts';
import { rangeOf } from '../../shared/range.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import { defineMethod, type Solver } from '../method.ts';
import { hybrid } from '../schwarz/corrections.ts';
import { balancingOf } from './balancing.ts';
import { averagedSolve, interfaceCg, tornApart, tornBytes, type TornDetails } from './on-interface.ts';
import { DUAL, pieceSolver, PINNED, sparseRows } from './piece-solves.ts';
import { averagingOf } from './scaling.ts';

export interface NeumannDetails extends TornDetails {
  kind: 'neumann-neumann';
}

/** loads -> (Sᵢ⁺ loadsᵢ)ᵢ. A singular piece is solved with one node pinned, and its mean taken off before and after. */
function* neumannSolves(arena: Arena, tearing: Tearing): Steps<LinearMap> {
  const { parts, diagonal } = tearing;
  const { pieceStarts, blockStarts, blocks } = parts;
  const roles = new Int32Array(diagonal.length).fill(DUAL);
  const singular: number[] = [];
  for (let piece = 0; piece + 1 < pieceStarts.length; piece++) {
    const own = diagonal.subarray(pieceStarts[piece], pieceStarts[piece + 1]);
    if (own.length === 0 || own.some((_, k) => blocks[blockStarts[piece] + k * (own.length + 1)] !== 0)) continue;
    singular.push(piece);
    roles[pieceStarts[piece] + own.indexOf(rangeOf(own).max)] = PINNED;
  }
  const local = yield* pieceSolver(arena, tearing, roles, sparseRows(arena, roles.length, new Map()));
  const takeOffMeans = (w: Float64Array) => {
    for (const piece of singular) {
      let sum = 0;
      for (let place = pieceStarts[piece]; place < pieceStarts[piece + 1]; place++) sum += w[place];
      const mean = sum / sizeOfPiece(parts, piece);
      for (let place = pieceStarts[piece]; place < pieceStarts[piece + 1]; place++) w[place] -= mean;
    }
  };
  const none = arena.f64(0);
  return (loads, w) => {
    takeOffMeans(loads);
    local.reduce(loads);
    local.expand(none, w);
    takeOffMeans(w);
  };
}

export const neumannNeumann = defineMethod({
  kind: 'neumann-neumann',
  label: 'Neumann–Neumann',
  summary:
    'The coarse squares share the residual on their interface by their stiffness. Each solves a Neumann problem, and the answers are averaged.',
  citation: citations.mandel,
  requires: ['problem', 'pieces'],
  options: {
    coarse: choiceOption({
      label: 'Coarse step',
      help: 'Balancing has one function for each piece that floats. It makes that piece’s load add up to zero, as a Neumann problem needs.',
      choices: { none: 'None', balancing: 'Balancing' },
      default: 'balancing',
    }),
  },
  title: ({ coarse }) => [coarse === 'none' ? 'Neumann–Neumann' : 'Balancing NN'],
  bytesPerNode: (_, proportions) => tornBytes(proportions),
  *prepare({ coarse }, context): Steps<Solver<NeumannDetails>> {
    const { arena, system, problem, note } = context;
    const { cut, tearing, reduced } = yield* tornApart(context);
    const averaging = yield* averagingOf(arena, tearing, 'stiffness');
    const solve = yield* neumannSolves(arena, tearing);
    const level =
      coarse === 'balancing'
        ? yield* inStage('Building the coarse space', balancingOf(arena, problem.mesh, cut, tearing, reduced.diagonal))
        : undefined;
    if (coarse === 'balancing' && !level && reduced.operator.size > 0)
      note('No piece floats here, so there is nothing to balance.');
    if (level?.dropped) note(`Dropped ${level.dropped} of the coarse functions, which depend on the others.`);
    const { solveTorn, preconditioner } = averagedSolve(arena, tearing, averaging, solve);
    const balanced = level && hybrid(arena, { system: reduced, oneLevel: preconditioner, coarse: level });
    const [correction, rest] = [0, 1].map(() => arena.f64(reduced.operator.size));
    const solveBalanced: LinearMap = (r, w) => {
      level?.apply(r, correction);
      reduced.operator.residual(r, correction, rest);
      solveTorn(rest, w);
    };
    return {
      ...interfaceCg(system, tearing.condensed, reduced, balanced ?? preconditioner),
      coarseDimension: level?.dimension ?? 0,
      details: { kind: 'neumann-neumann', cut, tearing, averaging, level, solveTorn: solveBalanced },
    };
  },
});
