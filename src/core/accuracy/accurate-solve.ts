// Solves a network to nearly the last digit, whatever its contrast, and says how near.
import { conjugateGradients } from '../krylov/cg.ts';
import { iterate } from '../krylov/iterate.ts';
import { factorise } from '../linalg/cholesky.ts';
import { networkResidual, type Network } from '../linalg/network.ts';
import { operatorOf } from '../linalg/operator.ts';
import { diagonalOf } from '../linalg/sparse.ts';
import { addScaled } from '../linalg/vectors.ts';
import { buildHierarchy } from '../methods/multigrid/amg/hierarchy.ts';
import type { Arena } from '../runtime/arena.ts';
import { largestSize, rangeOf } from '../shared/range.ts';
import { atOnce, type Steps } from '../shared/steps.ts';

export interface AccurateSolution {
  values: Float64Array;
  /** The largest change that the last refinement made, or that rounding may have hidden from it. */
  uncertainty: number;
}

/** Overwrites its argument b with about A⁻¹ b. */
type Inverse = (b: Float64Array) => Steps<unknown>;

/** The factor of more unknowns than this may not fit in memory beside a prepared method. */
export const LARGEST_FACTORISED = 1.5e6;
/** Multigrid works on the rounded matrix, which loses weak links altogether beyond this ratio of its diagonal entries. */
const MULTIGRID_CONTRAST = 1e14;
const MULTIGRID_STOPPING = { tolerance: 1e-12, maxIterations: 200, sampled: false };
const MULTIGRID_THRESHOLD = 0.25;
/** Refinement ends at a change of this share of the solution. */
const SETTLED = 1e-13;
const MOST_REFINEMENTS = 30;

function* byFactor(arena: Arena, { matrix, grounding }: Network): Steps<Inverse | undefined> {
  const { solve, failures } = yield* factorise(arena, matrix, { grounding });
  return failures > 0 ? undefined : (b) => atOnce(solve(b, b));
}

function* byMultigrid(arena: Arena, { matrix }: Network): Steps<Inverse | undefined> {
  const { min, max } = arena.scratch((scratch) => rangeOf(diagonalOf(scratch, matrix)));
  if (max > MULTIGRID_CONTRAST * min) return undefined;
  const operator = operatorOf(arena, matrix);
  const { cycle } = yield* buildHierarchy(arena, matrix, MULTIGRID_THRESHOLD);
  return function* (load) {
    const scratch = arena.child();
    const iteration = conjugateGradients(scratch, { operator, load, matrix }, cycle);
    const { history } = yield* iterate(iteration, MULTIGRID_STOPPING);
    const hasArrived = (history.updated.at(-1) ?? 1) <= MULTIGRID_STOPPING.tolerance;
    if (hasArrived) load.set(iteration.solution());
    else load.fill(NaN);
    scratch.release();
  };
}

/** Iterative refinement on the network's own residual, until the changes are negligible or no longer halve. */
function* refine(arena: Arena, network: Network, inverse: Inverse, load: Float64Array) {
  const x = arena.f64From(load);
  const change = arena.f64(load.length);
  yield* inverse(x);
  let uncertainty = Infinity;
  for (let pass = 0; pass < MOST_REFINEMENTS; pass++) {
    networkResidual(arena, network, load, x, change);
    yield* inverse(change);
    addScaled(arena, 1, change, x);
    const earlier = uncertainty;
    uncertainty = largestSize(change);
    if (uncertainty <= SETTLED * largestSize(x)) return { values: x.slice(), uncertainty, settled: true };
    if (!(uncertainty < earlier / 2)) break;
  }
  return { values: x.slice(), uncertainty, settled: false };
}

/** Solving for a residual r of both signs errs by up to ε A⁻¹ |r|. At a contrast beyond 1e24 or so, that hides any error. */
function* hiddenChange(arena: Arena, network: Network, inverse: Inverse, load: Float64Array, values: Float64Array) {
  const sizes = arena.f64(load.length);
  networkResidual(arena, network, load, arena.f64From(values), sizes);
  for (let k = 0; k < sizes.length; k++) sizes[k] = Math.abs(sizes[k]);
  yield* inverse(sizes);
  return Number.EPSILON * largestSize(sizes);
}

/** One solution for each load, outside the arena; or none, if doubles cannot give them. */
export function* solveAccurately(
  arena: Arena,
  network: Network,
  loads: Float64Array[],
  factorises = network.matrix.rows <= LARGEST_FACTORISED,
): Steps<AccurateSolution[] | undefined> {
  const scratch = arena.child();
  try {
    const inverse = yield* (factorises ? byFactor : byMultigrid)(scratch, network);
    if (!inverse) return undefined;
    const solutions: AccurateSolution[] = [];
    for (const load of loads) {
      const work = scratch.child();
      const { values, uncertainty, settled } = yield* refine(work, network, inverse, load);
      // The factor is exact but for rounding, so its changes measure the error. Multigrid's do only once they vanish.
      if (!Number.isFinite(uncertainty) || !(settled || factorises)) return undefined;
      const hidden = factorises ? yield* hiddenChange(work, network, inverse, load, values) : 0;
      solutions.push({ values, uncertainty: uncertainty + hidden });
      work.release();
    }
    return solutions;
  } finally {
    scratch.release();
  }
}
