import type { Subdomains } from '../../decomposition/decomposition.ts';
import { coarseHats, vertexAnchors } from '../../decomposition/vertex-fields.ts';
import type { History } from '../../krylov/iterate.ts';
import { lackFor, type Proportions } from '../../mesh/geometry.ts';
import { centresOf } from '../../mesh/mesh.ts';
import { citations } from '../../shared/citations.ts';
import { choiceOption, numberOption } from '../../shared/options.ts';
import type { Steps } from '../../shared/steps.ts';
import { contextOf, type MethodContext } from '../context.ts';
import { defineCoarseSpace, type CoarseSpace } from './coarse-space-kind.ts';
import { adaptiveSupports } from './multipliers/adaptive-supports.ts';
import { minimiseEnergy } from './multipliers/minimise.ts';

export interface EnergyMinimisingDetails {
  kind: 'energy-minimising';
  multiplier: { iterations: number; history: History };
}

/** Fitted to measurements: the factors of C's blocks, and their plans. Hats have two dozen shapes, and aggregates one each. */
function woodburyBytes({ nodes, bilinear, ratio, cut }: Proportions, aggregated?: boolean): number {
  if (aggregated) return bilinear ? 5000 : 2600;
  const plans = 120_000 * Math.min(ratio ** 2 / nodes, 1 / 16);
  return (cut ? 1 : 2) * (280 * Math.log2(ratio) + plans);
}

function supportsOf({ arena, problem, note }: MethodContext<'problem'>, { aggregates }: Subdomains) {
  if (aggregates) {
    const supports = adaptiveSupports(arena, problem, aggregates);
    return { supports, anchors: centresOf(problem.mesh, supports) };
  }
  const geometry = contextOf(arena, problem, note);
  return { supports: coarseHats(arena, geometry), anchors: vertexAnchors(geometry) };
}

export const energyMinimising = defineCoarseSpace({
  kind: 'energy-minimising',
  label: 'Energy-minimising',
  summary:
    'Of all functions with the given supports that sum to $1$, those with the least total energy $\\sum_j \\int \\alpha |\\nabla\\Phi_j|^2$. The supports are those of the coarse hats, or grow from the aggregates if the subdomains do.',
  citation: citations.vanLent,
  requires: ['problem'],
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
  refusal: (_, geometry, { aggregated }) =>
    aggregated ? undefined : lackFor({ label: 'Energy-minimising', requires: ['coarse'] }, geometry),
  bytesPerNode: ({ preconditioner }, proportions, _, { aggregated }) =>
    preconditioner === 'C' ? woodburyBytes(proportions, aggregated) : 800,
  *build(options, context, subdomains): Steps<CoarseSpace<EnergyMinimisingDetails>> {
    const { arena, problem, note } = context;
    const { supports, anchors } = supportsOf(context, subdomains);
    const { functions, outcome } = yield* minimiseEnergy(arena, problem, supports, options);
    const { status, iterations, history, trueResidual } = outcome;
    if (status !== 'converged') {
      note(
        `The multiplier system stopped short after ${iterations} iterations: ` +
          `the coarse functions sum to 1 only within ${trueResidual.toExponential(0)}.`,
      );
    }
    return { functions, anchors, details: { kind: 'energy-minimising', multiplier: { iterations, history } } };
  },
});
