import { neumannBlocks, type NeumannBlocks } from '../../decomposition/neumann-blocks.ts';
import type { Problem } from '../../fem/problem.ts';
import { lowEigenpairs, type Eigenpairs } from '../../linalg/local-eigenproblems.ts';
import { allocatePattern, withValues, type Csr, type Pattern } from '../../linalg/sparse.ts';
import { centresOf } from '../../mesh/mesh.ts';
import type { Arena } from '../../runtime/arena.ts';
import { citations } from '../../shared/citations.ts';
import { InputError } from '../../shared/errors.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import { thresholdOption } from '../threshold.ts';
import { defineCoarseSpace, type CoarseSpace } from './coarse-space-kind.ts';

export interface GeneoDetails {
  kind: 'geneo';
  threshold: number;
  /** How many functions each subdomain gives. */
  counts: Int32Array;
  /** The largest relative residual of an eigenpair. */
  largestResidual: number;
}

/** A pair with a larger residual is still a usable coarse function, but the theorem no longer vouches for the space. */
export const TRUSTED_RESIDUAL = 1e-3;

/** The pairs of K v = λ D K D v below the threshold, in every subdomain. */
export function* localEigenpairs(arena: Arena, problem: Problem, subdomains: Pattern, threshold: number) {
  const blocks = neumannBlocks(arena, problem, subdomains);
  const layout = { blockStarts: blocks.closures.starts, weights: blocks.weights };
  const solving: Steps<Eigenpairs> = lowEigenpairs(arena, blocks.matrix, layout, threshold);
  return { blocks, pairs: yield* inStage('Solving the local eigenproblems', solving) };
}

/** The functions D v without their rims, each scaled to a peak of +1. One that rounding has ruined is left as zeros. */
function functionsOf(arena: Arena, { closures, weights }: NeumannBlocks, pairs: Eigenpairs): Csr {
  const starts = arena.i32(pairs.values.length + 1);
  for (let set = 0; set < closures.rows; set++) {
    let inside = 0;
    for (let place = closures.starts[set]; place < closures.starts[set + 1]; place++) if (weights[place] > 0) inside++;
    starts.fill(inside, pairs.starts[set] + 1, pairs.starts[set + 1] + 1);
  }
  const functions = withValues(arena, allocatePattern(arena, starts, closures.columns));
  const { indices, values } = functions;
  const { vectors } = pairs;
  for (let set = 0, from = 0; set < closures.rows; set++) {
    const first = closures.starts[set];
    const size = closures.starts[set + 1] - closures.starts[set];
    for (let row = pairs.starts[set]; row < pairs.starts[set + 1]; row++, from += size) {
      let peak = 0;
      for (let k = from; k < from + size; k++) if (Math.abs(vectors[k]) > Math.abs(peak)) peak = vectors[k];
      const isSound = Number.isFinite(pairs.residuals[row] / peak);
      const factor = 1 / peak;
      for (let k = 0, at = starts[row]; k < size; k++) {
        if (weights[first + k] === 0) continue;
        indices[at] = closures.indices[first + k];
        values[at++] = isSound ? factor * vectors[from + k] : 0;
      }
    }
  }
  return functions;
}

export const geneo = defineCoarseSpace({
  kind: 'geneo',
  label: 'GenEO',
  summary:
    'Each subdomain gives the functions $Dv$ with $Kv = \\lambda\\, DKD\\,v$ and small $\\lambda$, where $K$ is its Neumann matrix and $D$ its partition of unity. $\\kappa$ is then bounded, whatever the medium.',
  citation: citations.spillane,
  requires: ['problem'],
  options: {
    threshold: thresholdOption({
      help: 'Eigenvectors with $\\lambda$ below this are kept. ffddm states the reciprocal problem: its $\\tau$ is $1/\\text{threshold}$.',
      default: 0.5,
    }),
  },
  title: ({ threshold }) => ['GenEO', `λ < ${threshold}`],
  bytesPerNode: (_, { cells }, { nodes, cover }) =>
    200 + 420 * cover + (16 * nodes * (Math.sqrt(nodes) + 400)) / (cells[0] * cells[1]),
  *build({ threshold }, { arena, system, problem, note }, subdomains): Steps<CoarseSpace<GeneoDetails>> {
    const scratch = arena.child();
    const { blocks, pairs } = yield* localEigenpairs(scratch, problem, subdomains.nodes, threshold);
    const { length: count } = pairs.values;
    if (count > Math.max(4000, 3 * system.matrix.rows)) {
      throw new InputError(
        `GenEO would take ${count} coarse functions for ${system.matrix.rows} unknowns. Lower its threshold, or use less overlap`,
      );
    }
    const functions = functionsOf(arena, blocks, pairs);
    const counts = pairs.starts.slice(1).map((end, set) => end - pairs.starts[set]);
    const doubtful = pairs.residuals.filter((residual) => !(residual <= TRUSTED_RESIDUAL)).length;
    if (doubtful > 0)
      note(`${doubtful} local eigenpairs have a residual above ${TRUSTED_RESIDUAL}, so the bound on κ may fail.`);
    const largestResidual = pairs.residuals.reduce((a, b) => Math.max(a, b), 0);

    const { dimension } = problem.mesh;
    const centres = centresOf(problem.mesh, subdomains.nodes);
    const anchors = new Float64Array(dimension * functions.rows);
    counts.forEach((_, set) => {
      const centre = centres.subarray(dimension * set, dimension * (set + 1));
      for (let row = pairs.starts[set]; row < pairs.starts[set + 1]; row++) anchors.set(centre, dimension * row);
    });
    scratch.release();
    return { functions, anchors, details: { kind: 'geneo', threshold, counts, largestResidual } };
  },
});
