import type { Geometry } from '../fem/coarse-mesh.ts';
import { nodeCount } from '../fem/mesh.ts';
import { amg } from '../multigrid/amg/solver.ts';
import { direct } from './direct.ts';
import { defineSolver } from './solver-kind.ts';

/** Factorising a grid costs about its shorter side for each node. Up to this side, that is less than multigrid costs. */
const DIRECT_UP_TO = 48;

const AMG_OPTIONS = { threshold: 0.25 };

const isThin = ({ mesh }: Geometry) => Math.min(mesh.nx, mesh.ny) <= DIRECT_UP_TO;

/** Bilinear elements on cells stretched beyond √2 have positive couplings, which classical coarsening cannot follow. */
const STRETCH_LIMIT = 16;
const DIRECT_FITS = 2e6;

export const auto = defineSolver({
  kind: 'auto',
  label: 'Automatic',
  summary: 'The fastest method for this problem: the direct solver on small or thin meshes, and otherwise multigrid.',
  options: {},
  bytesPerNode: (_, geometry) =>
    isThin(geometry) ? direct.bytesPerNode({}, geometry) : amg.bytesPerNode(AMG_OPTIONS, geometry),
  *prepare(_, context) {
    const { mesh, anisotropy } = context.problem;
    const ratio = anisotropy * (mesh.hx / mesh.hy) ** 2;
    const stretched =
      mesh.element === 'q1' && Math.max(ratio, 1 / ratio) > STRETCH_LIMIT && nodeCount(mesh) < DIRECT_FITS;
    return isThin(context.problem) || stretched
      ? { ...(yield* direct.prepare({}, context)), picked: 'sparse direct' }
      : { ...(yield* amg.prepare(AMG_OPTIONS, context)), picked: 'algebraic multigrid' };
  },
});
