import { coarseHats, vertexAnchors } from '../../decomposition/vertex-fields.ts';
import type { History } from '../../krylov/iterate.ts';
import type { GridGeometry } from '../../mesh/coarse-mesh.ts';
import { nodeCount } from '../../mesh/grid.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption, numberOption } from '../../shared/options.ts';
import type { SubdomainSize } from '../subdomains/subdomain-kind.ts';
import { centresOf } from './coarse-basis.ts';
import { defineCoarseSpace } from './coarse-space-kind.ts';
import { adaptiveSupports } from './multipliers/adaptive-supports.ts';
import { minimiseEnergy } from './multipliers/minimise.ts';

export interface MultiplierSolve {
  iterations: number;
  history: History;
}

declare module '../method.ts' {
  interface Anatomy {
    multiplier?: MultiplierSolve;
  }
}

/** Fitted to measurements: the factors of C's blocks, and their plans. Hats have two dozen shapes, and aggregates one each. */
function woodburyBytes({ mesh, coarse: { ratio, shape } }: GridGeometry, { aggregated }: SubdomainSize): number {
  if (aggregated) return mesh.element === 'q1' ? 5000 : 2600;
  const plans = 120_000 * Math.min(ratio ** 2 / nodeCount(mesh), 1 / 16);
  return (shape === 'squares' ? 2 : 1) * (280 * Math.log2(ratio) + plans);
}

export const energyMinimising = defineCoarseSpace({
  kind: 'energy-minimising',
  label: 'Energy-minimising',
  summary:
    'Of all functions with the given supports that sum to $1$, those with the least total energy $\\sum_j \\int \\alpha |\\nabla\\Phi_j|^2$. The supports are those of the coarse hats, or grow from the aggregates if the subdomains do.',
  citation: citations.vanLent,
  options: {
    preconditioner: choiceOption({
      label: 'Multiplier preconditioner',
      help: 'The functions are $A_j^{-1} R_j g$, where $B g = 1$ and $B = \\sum_j R_j^T A_j^{-1} R_j$. This choice speeds up the solve for $g$; it does not change the basis.',
      choices: { C: 'C: Schwarz on B', A: 'A: stiffness matrix', D: 'D: diagonal of B', E: 'E: sum of local matrices' },
      default: 'C',
    }),
    tolerance: numberOption({
      label: 'Multiplier tolerance',
      help: 'How nearly the functions must sum to $1$. Loosen it to watch the basis form.',
      default: 1e-6,
      min: 1e-16,
      max: 0.9,
      slider: [1e-10, 0.9],
      logarithmic: true,
    }),
  },
  title: ({ preconditioner, tolerance }) => ['Energy-minimising', preconditioner, `to ${tolerance.toExponential()}`],
  bytesPerNode: ({ preconditioner }, geometry, size) => (preconditioner === 'C' ? woodburyBytes(geometry, size) : 800),
  *build(options, { arena, problem, subdomains, anatomy, note }) {
    const { aggregates } = subdomains;
    anatomy.aggregates = aggregates;
    const supports = aggregates ? adaptiveSupports(arena, problem, aggregates) : coarseHats(arena, problem);
    const { functions, outcome } = yield* minimiseEnergy(arena, problem, supports, options);
    const { status, iterations, history, trueResidual } = outcome;
    anatomy.multiplier = { iterations, history };
    if (status !== 'converged') {
      note(
        `The multiplier system stopped short after ${iterations} iterations: ` +
          `the coarse functions sum to 1 only within ${trueResidual.toExponential(0)}.`,
      );
    }
    return { functions, anchors: aggregates ? centresOf(problem.mesh, supports) : vertexAnchors(problem) };
  },
});
