// What the methods that iterate on the interface between pieces have in common.
import { coarseCells } from '../../decomposition/coarse-cells.ts';
import type { Condensation } from '../../decomposition/condensation.ts';
import { assemblyOf, tear, type Tearing } from '../../decomposition/tearing.ts';
import { connectedParts, cutOf, type Cut } from '../../decomposition/vertices.ts';
import { conjugateGradients } from '../../krylov/cg.ts';
import { indirectly, type InnerIteration } from '../../krylov/indirect.ts';
import type { Iteration } from '../../krylov/iterate.ts';
import { isClearOfRounding } from '../../krylov/resolution.ts';
import type { LinearSystem } from '../../krylov/system.ts';
import { choleskyBytes } from '../../linalg/cholesky.ts';
import { diagonalOf } from '../../linalg/sparse.ts';
import { gather, type LinearMap } from '../../linalg/vectors.ts';
import type { Proportions } from '../../mesh/geometry.ts';
import { Arena } from '../../runtime/arena.ts';
import type { Steps } from '../../shared/steps.ts';
import type { MethodContext } from '../context.ts';
import type { Reduced } from '../method.ts';
import type { TornLevel } from './relaxed.ts';
import type { Averaging } from './scaling.ts';

export type PiecesContext = MethodContext<'problem' | 'pieces'>;

/** The given pieces, or else the coarse squares, whatever the shape of the coarse mesh. */
export function cutIntoSquares(context: PiecesContext): Cut {
  const { problem, note } = context;
  const { mesh, coarse } = problem;
  const pieces =
    !problem.pieces && mesh.grid && coarse
      ? coarseCells({ grid: mesh.grid, coarse: { ...coarse, shape: 'squares' } }).elements()
      : connectedParts(mesh, context.pieces.elements());
  const cut = cutOf(problem, pieces);
  if (cut.components.count === 0) note(NO_INTERFACE);
  return cut;
}

export const NO_INTERFACE = 'The pieces have no interface, so this is a direct solve.';

export function* tornApart(context: PiecesContext): Steps<{ cut: Cut; tearing: Tearing; reduced: Reduced }> {
  const { arena, problem } = context;
  yield { stage: 'Finding the interface' };
  const cut = cutIntoSquares(context);
  const scratch = arena.child();
  const tearing = yield* tear(arena, assemblyOf(scratch, problem), cut);
  scratch.release();
  return { cut, tearing, reduced: reducedOf(context, tearing.condensed, tearing.operator) };
}

export function reducedOf(
  { arena, system }: MethodContext<never>,
  condensed: Condensation,
  operator = condensed.operator,
): Reduced {
  const { unknowns, extend } = condensed;
  const diagonal = arena.f64(unknowns.length);
  arena.scratch((scratch) => gather(arena, diagonalOf(scratch, system.matrix), unknowns, diagonal));
  return { operator, diagonal, unknowns, lift: (mu, u) => extend(undefined, mu, u) };
}

/** From μ = 0, with the insides solved exactly. The residual on the whole mesh is then that on the interface. */
export const fromZeroOnInterface =
  (
    system: LinearSystem,
    { condense, extend }: Condensation,
    begin: (owner: Arena, g: Float64Array) => InnerIteration,
  ) =>
  (run: Arena): Iteration =>
    indirectly(run, system, (owner, b) => ({
      iteration: begin(owner, condense(owner, b)),
      recover: (mu, u) => extend(b, mu, u),
    }));

/** CG on S μ = g. */
export function interfaceCg(
  system: LinearSystem,
  condensed: Condensation,
  reduced: Reduced,
  preconditioner: LinearMap,
) {
  const { operator, diagonal } = reduced;
  const begin = fromZeroOnInterface(system, condensed, (owner, load) => {
    const isResolved = (p: Float64Array, energy: number) => isClearOfRounding(owner, diagonal, p, energy);
    return conjugateGradients(owner, { operator, load, isResolved }, preconditioner);
  });
  return { begin, preconditioner, reduced };
}

/** Of the factors inside the pieces, and the maps between the interface and the mesh. Fitted to measured peaks. */
export function condensedBytes({ nodes, cells, ratio }: Proportions): number {
  const cell = Math.min(ratio, cells[0]) * Math.min(ratio, cells[1]);
  // A few large blocks need plans of their own, and leave lanes empty.
  return 80 + 0.2 * Math.log2(cell) ** 2 * (6 + 16 * Math.min(1, (9 * cell) / nodes)) + 400 / ratio;
}

/** The dense matrices have about 16 entries a node, whatever the size of the pieces. */
export const tornBytes = (proportions: Proportions): number =>
  condensedBytes(proportions) +
  240 +
  1200 / proportions.ratio +
  choleskyBytes(proportions.nodes) * Math.min(1, 6 / proportions.ratio ** 2);

/** What a method shows if it solves on torn pieces and averages. */
export interface TornDetails {
  cut: Cut;
  tearing: Tearing;
  averaging: Averaging;
  /** Undefined if there is no coarse function. */
  level?: TornLevel;
  /** The torn vector that the method makes of a residual, before it is averaged. */
  solveTorn: LinearMap;
}

/** r -> Σ Rᵢᵀ Dᵢ wᵢ, where w solves for the loads Dᵢᵀ Rᵢ r. */
export function averagedSolve(arena: Arena, { stack }: Tearing, { split, average }: Averaging, solve: LinearMap) {
  const [loads, torn] = [0, 1].map(() => arena.f64(stack.size));
  const solveTorn: LinearMap = (r, w) => {
    split(r, loads);
    solve(loads, w);
  };
  const preconditioner: LinearMap = (r, z) => {
    solveTorn(r, torn);
    average(torn, z);
  };
  return { solveTorn, preconditioner };
}
