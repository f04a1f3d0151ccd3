import { conjugateGradients } from '../../krylov/cg.ts';
import { gmres, restartLength } from '../../krylov/gmres.ts';
import { nodeCount } from '../../mesh/grid.ts';
import type { Arena } from '../../runtime/arena.ts';
import { choiceOption, controlsOf, entryOf, kindOption, type Values } from '../../shared/options.ts';
import { inStage } from '../../shared/steps.ts';
import { buildCoarseLevel } from '../coarse-spaces/coarse-basis.ts';
import type { CoarseSpaceKind } from '../coarse-spaces/coarse-space-kind.ts';
import { coarseSpaces } from '../coarse-spaces/registry.ts';
import { choleskyBytes } from '../direct/solver.ts';
import { defineMethod, type Anatomy, type PreparedSolver } from '../method.ts';
import { subdomainKinds } from '../subdomains/registry.ts';
import type { SubdomainKind } from '../subdomains/subdomain-kind.ts';
import {
  adaptedDeflation,
  additive,
  deflated,
  hybrid,
  projectedSystem,
  type KrylovMethod,
  type Levels,
} from './corrections.ts';
import { oneLevelMethods } from './one-level.ts';

const hasCoarseSpace = ({ coarseSpace }: Record<string, unknown>) => (coarseSpace as { kind: string }).kind !== 'none';

const hasStart = (siblings: Record<string, unknown>) =>
  hasCoarseSpace(siblings) && ['additive', 'hybrid'].includes(String(siblings.correction));

const options = {
  coarseSpace: kindOption({
    label: 'Coarse space',
    help: 'A few global functions $\\Phi_j$, which carry information across the whole domain in one step.',
    default: { kind: 'multiscale' },
    kinds: coarseSpaces,
  }),
  subdomains: kindOption({
    label: 'Subdomains',
    help: 'The overlapping pieces on which the problem is solved exactly in each iteration.',
    default: { kind: 'vertex-patches' },
    kinds: subdomainKinds,
  }),
  localSolves: choiceOption({
    label: 'Local solves',
    help: 'Added up; each kept only where its subdomain is the owner; or one after another, forwards or both ways. GMRES takes the place of CG for the two that are not symmetric.',
    choices: {
      additive: 'Additive',
      restricted: 'Restricted (RAS)',
      multiplicative: 'Multiplicative',
      'symmetric-multiplicative': 'Symmetric multiplicative',
    },
    default: 'additive',
  }),
  correction: choiceOption({
    label: 'Coarse correction',
    help: 'With coarse solve $Q$ and local solves $M$: $Q + M$; $Q + (I - QA)M(I - AQ)$; $M$ on the projected system; or $Q + (I - QA)M$. The last two begin at the coarse solution.',
    choices: { additive: 'Additive', hybrid: 'Hybrid', deflation: 'Deflation', 'a-def2': 'A-DEF2' },
    default: 'additive',
    applies: hasCoarseSpace,
  }),
  start: choiceOption({
    label: 'Start',
    help: 'The first iterate is zero or $Qf$. The tolerance is relative to its residual.',
    choices: { zero: 'Zero', coarse: 'Coarse solution' },
    default: 'zero',
    applies: hasStart,
  }),
};

type Choices = Values<typeof options>;

/** The title gives the kind and the overlap. Each other option has a word of its own. */
function subdomainWords(subdomains: Choices['subdomains']): Record<string, string> {
  const entry = entryOf<SubdomainKind>(subdomainKinds, subdomains);
  const values: Record<string, unknown> = subdomains;
  const words: Record<string, string> = { subdomains: entry.title(subdomains) };
  for (const [key, { label }] of controlsOf(entry.options)) {
    if (key !== 'layers') words[`subdomains.${key}`] = `${label.toLowerCase()} = ${String(values[key])}`;
  }
  return words;
}

function twoLevel(arena: Arena, levels: Levels, { correction, start }: Choices, krylov: KrylovMethod) {
  // Deflation and A-DEF2 have the hybrid's spectrum, but for the eigenvalues of the coarse space itself.
  const symmetric = correction === 'additive' ? additive(levels) : hybrid(arena, levels);
  const begin: PreparedSolver['begin'] = (run) => {
    if (correction === 'deflation') return deflated(run, levels, krylov);
    const x = run.f64(levels.problem.operator.size);
    if (start === 'coarse' || correction === 'a-def2') levels.coarse.apply(levels.problem.load, x);
    if (correction === 'a-def2') return krylov(run, projectedSystem(run, levels), adaptedDeflation(run, levels), x);
    return krylov(run, levels.problem, symmetric, x);
  };
  return { symmetric, begin };
}

export const schwarz = defineMethod({
  kind: 'schwarz',
  label: 'Overlapping Schwarz',
  summary: 'Exact solves on overlapping subdomains and in a coarse space, as a preconditioner.',
  options,
  title({ coarseSpace }) {
    const space = entryOf<CoarseSpaceKind>(coarseSpaces, coarseSpace);
    return space.title?.(coarseSpace) ?? [space.label];
  },
  settings(choices) {
    const { subdomains, localSolves, correction, start } = choices;
    const correctionWord = correction === 'a-def2' ? 'A-DEF2' : correction;
    return {
      ...subdomainWords(subdomains),
      localSolves: { additive: 'ASM', restricted: 'RAS' }[localSolves as string] ?? localSolves.replace('-', ' '),
      correction: hasCoarseSpace(choices) ? correctionWord : undefined,
      start: hasStart(choices) ? `${start} start` : undefined,
    };
  },
  bytesPerNode({ coarseSpace, subdomains, localSolves }, geometry) {
    const nodes = nodeCount(geometry.mesh);
    const size = entryOf<SubdomainKind>(subdomainKinds, subdomains).size(subdomains, geometry);
    const density = size.irregular && geometry.mesh.element === 'q1' ? 0.2 : 0.14;
    const fill = Math.max(3, density * Math.log2(size.nodes) ** 2);
    // Subdomains of one shape share a plan and fill their lanes; a few large ones do neither.
    const factors =
      size.cover * (20 + fill * (8 + 20 * (size.irregular ? 1 : Math.min(1, (9 * size.nodes) / (nodes * size.cover)))));
    const space = entryOf<CoarseSpaceKind>(coarseSpaces, coarseSpace).bytesPerNode?.(coarseSpace, geometry, size);
    const coarse = choleskyBytes(nodes / geometry.coarse.ratio ** 2) / geometry.coarse.ratio ** 2;
    const krylov = oneLevelMethods[localSolves].symmetric ? 48 : 16 * restartLength(nodes) + 12 * size.cover;
    return Math.max(space ?? 0, factors + 150 + coarse + krylov);
  },
  *prepare(choices, context) {
    const { arena, problem, note } = context;
    const cutting = entryOf<SubdomainKind>(subdomainKinds, choices.subdomains).build(choices.subdomains, context);
    const subdomains = yield* inStage('Making the subdomains', cutting);
    const anatomy: Anatomy = { subdomains };

    yield { stage: 'Building the coarse space' };
    const space = entryOf<CoarseSpaceKind>(coarseSpaces, choices.coarseSpace);
    const basis = yield* space.build(choices.coarseSpace, { ...context, subdomains, anatomy });
    const coarse = basis && (yield* inStage('Factorising the coarse problem', buildCoarseLevel(arena, problem, basis)));
    if (basis && !coarse) note('The coarse space is empty here, so this is the one-level method.');
    if (coarse?.dropped) note(`Dropped ${coarse.dropped} of the coarse functions, which depend on the others.`);

    const local = oneLevelMethods[choices.localSolves];
    const oneLevel = yield* inStage('Factorising the subdomains', local.build(arena, problem, subdomains));
    const krylov = local.symmetric ? conjugateGradients : gmres;
    const { symmetric, begin } = coarse
      ? twoLevel(arena, { problem, oneLevel, coarse }, choices, krylov)
      : { symmetric: oneLevel, begin: (run: Arena) => krylov(run, problem, oneLevel) };
    if (coarse) Object.assign(anatomy, { basis, largestEnergy: coarse.largestEnergy, coarseSolve: coarse.apply });
    return {
      begin,
      preconditioner: local.symmetric ? symmetric : undefined,
      coarseDimension: coarse?.dimension ?? 0,
      anatomy,
    };
  },
});
