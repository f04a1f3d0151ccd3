import { spaceDetailsOf, subdomainsOf } from '../../core/details.ts';
import type { Problem } from '../../core/fem/problem.ts';
import { rowOf, type Pattern } from '../../core/linalg/sparse.ts';
import { centresOf, elementFinder } from '../../core/mesh/mesh.ts';
import { localEigenpairs, TRUSTED_RESIDUAL } from '../../core/methods/coarse-spaces/geneo.ts';
import { rangeOf } from '../../core/shared/range.ts';
import { atOnce, type Steps } from '../../core/shared/steps.ts';
import type { PreparedRun } from '../solving/solve.ts';

export interface GeneoSummary {
  threshold: number;
  /** For each subdomain: the functions that it gives, and its centre. */
  counts: Int32Array;
  centres: Float64Array;
  largestResidual: number;
  /** The most subdomains over one element. */
  multiplicity: number;
  /** The theorem's bound on κ, or why the theorem does not apply. */
  bound: { condition: number } | { reason: string };
}

function largestMultiplicity({ mesh }: Problem, subdomains: Pattern): number {
  const counts = new Int32Array(mesh.elementCount);
  const around = elementFinder(mesh);
  for (let set = 0; set < subdomains.rows; set++) {
    for (const element of around(rowOf(subdomains, set))) counts[element]++;
  }
  return rangeOf(counts).max;
}

/**
 * With k subdomains at most over an element and threshold θ, the spectrum lies in [1 / (1 + k/θ), k] for the hybrid
 * correction, and in [1 / (2 + (2k + 1) k/θ), k + 1] for the additive (Dolean, Jolivet and Nataf, 2015, chapter 7).
 */
export function geneoSummary({ setup, solverIndex, problem, method }: PreparedRun): Steps<GeneoSummary | null> {
  const geneo = spaceDetailsOf(method.solver.details, 'geneo');
  const subdomains = subdomainsOf(method.solver.details);
  const solver = setup.solvers[solverIndex];
  if (!geneo || !subdomains || solver.kind !== 'schwarz') return atOnce(null);
  const k = largestMultiplicity(problem, subdomains.nodes);
  const ratio = k / geneo.threshold;
  const boundOf = (): GeneoSummary['bound'] => {
    if (solver.localSolves !== 'additive') return { reason: 'The theorem is about additive local solves.' };
    if (!(geneo.largestResidual <= TRUSTED_RESIDUAL)) return { reason: 'Some eigenpairs are not accurate enough.' };
    return { condition: solver.correction === 'additive' ? (k + 1) * (2 + (2 * k + 1) * ratio) : k * (1 + ratio) };
  };
  const { threshold, counts, largestResidual } = geneo;
  return atOnce({
    threshold,
    counts,
    largestResidual,
    centres: centresOf(problem.mesh, subdomains.nodes),
    multiplicity: k,
    bound: boundOf(),
  });
}

/** Each subdomain's eigenvalues below `upTo` (less than 1), ascending. They do not depend on the method's threshold. */
export function* geneoEigenvalues(
  { problem, method, arena }: PreparedRun,
  { upTo }: { upTo: number },
): Steps<number[][] | null> {
  const geneo = spaceDetailsOf(method.solver.details, 'geneo');
  const subdomains = subdomainsOf(method.solver.details);
  if (!geneo || !subdomains) return null;
  const { pairs } = yield* localEigenpairs(arena, problem, subdomains.nodes, Math.min(upTo, 0.99));
  return Array.from(geneo.counts, (_, set) => [...pairs.values.subarray(pairs.starts[set], pairs.starts[set + 1])]);
}
