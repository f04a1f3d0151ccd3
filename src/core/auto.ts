import { stretchOf } from './fem/cell-edges.ts';
import { isTurned } from './fem/tensor.ts';
import type { FivePoint } from './linalg/operator.ts';
import { proportionsOf, type Proportions } from './mesh/geometry.ts';
import { preconditionedCg } from './methods/baselines.ts';
import type { MethodContext } from './methods/context.ts';
import { direct, type DirectDetails } from './methods/direct/solver.ts';
import { defineMethod, type Solver } from './methods/method.ts';
import { buildHierarchy } from './methods/multigrid/amg/hierarchy.ts';
import { blackComplement, withRedEliminated } from './methods/multigrid/amg/red-black.ts';
import { amg, type AmgDetails } from './methods/multigrid/amg/solver.ts';
import { inStage, type Steps } from './shared/steps.ts';

/** Factorising a grid costs about its shorter side for each node. Up to this side, that is less than multigrid costs. */
const DIRECT_UP_TO = 48;

const AMG_OPTIONS = { threshold: 0.25 };

const isThin = ({ cells }: Proportions) => Math.min(...cells) <= DIRECT_UP_TO;

/** Stretched bilinear cells and turned tensors have positive couplings, which classical coarsening cannot follow. */
const STRETCH_LIMIT = 16;
const DIRECT_FITS = 2e6;

/** Eliminating half of the unknowns exactly takes the place of multigrid's finest and dearest level. */
function* reducedMultigrid({ arena, system }: MethodContext<never>, band: FivePoint): Steps<Solver<AmgDetails>> {
  const owner = arena.child();
  const S = blackComplement(owner, band);
  const hierarchy = yield* inStage('Coarsening', buildHierarchy(arena, S, AMG_OPTIONS.threshold, owner));
  const preconditioner = withRedEliminated(arena, band, hierarchy.cycle);
  return preconditionedCg(system, preconditioner, { kind: 'amg', hierarchy, reduced: band }, S.rows);
}

export const auto = defineMethod({
  kind: 'auto',
  label: 'Automatic',
  summary: 'The fastest method for this problem: the direct solver on small or thin meshes, and otherwise multigrid.',
  requires: ['conductivity'],
  options: {},
  bytesPerNode: (_, proportions) =>
    isThin(proportions) ? direct.bytesPerNode({}, proportions) : amg.bytesPerNode(AMG_OPTIONS, proportions),
  *prepare(_, context): Steps<Solver<AmgDetails | DirectDetails>> {
    const { mesh, anisotropy } = context.conductivity;
    const { grid } = mesh;
    const mayBePositive = grid?.element === 'q1' || isTurned(anisotropy);
    const stretched =
      grid && mayBePositive && stretchOf(grid, anisotropy) > STRETCH_LIMIT && mesh.nodeCount < DIRECT_FITS;
    if (isThin(proportionsOf({ mesh })) || stretched)
      return { ...(yield* direct.prepare({}, context)), picked: 'sparse direct' };
    // Other meshes may have five diagonals too, but only a whole grid's unknowns form a checkerboard.
    const band = grid?.element === 'p1' && context.system.operator.fivePoint;
    if (!band) return { ...(yield* amg.prepare(AMG_OPTIONS, context)), picked: 'algebraic multigrid' };
    return { ...(yield* reducedMultigrid(context, band)), picked: 'red-black elimination and multigrid' };
  },
});
