import type { FivePoint } from './linalg/operator.ts';
import type { GridGeometry } from './mesh/coarse-mesh.ts';
import { nodeCount } from './mesh/grid.ts';
import { preconditionedCg } from './methods/baselines.ts';
import { direct } from './methods/direct/solver.ts';
import { defineMethod, type MethodContext, type PreparedSolver } from './methods/method.ts';
import { buildHierarchy } from './methods/multigrid/amg/hierarchy.ts';
import { blackComplement, withRedEliminated } from './methods/multigrid/amg/red-black.ts';
import { amg } from './methods/multigrid/amg/solver.ts';
import { inStage, type Steps } from './shared/steps.ts';

/** Factorising a grid costs about its shorter side for each node. Up to this side, that is less than multigrid costs. */
const DIRECT_UP_TO = 48;

const AMG_OPTIONS = { threshold: 0.25 };

const isThin = ({ mesh }: GridGeometry) => Math.min(mesh.nx, mesh.ny) <= DIRECT_UP_TO;

/** Bilinear elements on cells stretched beyond √2 have positive couplings, which classical coarsening cannot follow. */
const STRETCH_LIMIT = 16;
const DIRECT_FITS = 2e6;

/** Eliminating half of the unknowns exactly takes the place of multigrid's finest and dearest level. */
function* reducedMultigrid({ arena, problem }: MethodContext, band: FivePoint): Steps<PreparedSolver> {
  const owner = arena.child();
  const S = blackComplement(owner, band);
  const hierarchy = yield* inStage('Coarsening', buildHierarchy(arena, S, AMG_OPTIONS.threshold, owner));
  const solver = preconditionedCg(problem, withRedEliminated(arena, band, hierarchy.cycle));
  return { ...solver, coarseDimension: S.rows, anatomy: { hierarchy, redBlack: true } };
}

export const auto = defineMethod({
  kind: 'auto',
  label: 'Automatic',
  summary: 'The fastest method for this problem: the direct solver on small or thin meshes, and otherwise multigrid.',
  options: {},
  algebraic: true,
  bytesPerNode: (_, geometry) =>
    isThin(geometry) ? direct.bytesPerNode({}, geometry) : amg.bytesPerNode(AMG_OPTIONS, geometry),
  *prepare(_, context) {
    const { mesh, anisotropy, operator } = context.problem;
    const ratio = anisotropy * (mesh.hx / mesh.hy) ** 2;
    const stretched =
      mesh.element === 'q1' && Math.max(ratio, 1 / ratio) > STRETCH_LIMIT && nodeCount(mesh) < DIRECT_FITS;
    if (isThin(context.problem) || stretched)
      return { ...(yield* direct.prepare({}, context)), picked: 'sparse direct' };
    if (!operator.fivePoint) return { ...(yield* amg.prepare(AMG_OPTIONS, context)), picked: 'algebraic multigrid' };
    return { ...(yield* reducedMultigrid(context, operator.fivePoint)), picked: 'red-black elimination and multigrid' };
  },
});
