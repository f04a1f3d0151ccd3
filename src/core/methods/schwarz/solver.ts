import type { Subdomains } from '../../decomposition/decomposition.ts';
import { conjugateGradients } from '../../krylov/cg.ts';
import { gmres, reorthogonalisedGmres, restartLength } from '../../krylov/gmres.ts';
import { stationary } from '../../krylov/stationary.ts';
import { choleskyBytes } from '../../linalg/cholesky.ts';
import { lackFor, proportionsOf } from '../../mesh/geometry.ts';
import type { Arena } from '../../runtime/arena.ts';
import { choiceOption, controlsOf, kindOption, optionalNumber, type Values } from '../../shared/options.ts';
import { inStage, type Steps } from '../../shared/steps.ts';
import { buildCoarseLevel, type CoarseSolve } from '../coarse-spaces/coarse-basis.ts';
import { coarseSpaceOf, coarseSpaces, type SpaceDetails } from '../coarse-spaces/registry.ts';
import { contextOf } from '../context.ts';
import { defineMethod, type Solver } from '../method.ts';
import { subdomainKindOf, subdomainKinds } from '../subdomains/registry.ts';
import { CLASSICAL_NAMES, repeatedStep } from './classical.ts';
import {
  adaptedDeflation,
  additive,
  deflated,
  hybrid,
  projectedSystem,
  type KrylovMethod,
  type Levels,
} from './corrections.ts';
import { buildOneLevel, isSymmetric } from './one-level.ts';
import { automaticRobin } from './robin.ts';

export interface SchwarzDetails {
  kind: 'schwarz';
  subdomains: Subdomains;
  /** Undefined if the coarse space is empty. */
  coarse?: CoarseSolve;
  space?: SpaceDetails;
  /** The optimised method's p. */
  robin?: number;
}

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
    help: 'Added up; each kept only where its subdomain is the owner, with Dirichlet or Robin conditions; or one after another, forwards or both ways. GMRES takes the place of CG for those that are not symmetric.',
    choices: {
      additive: 'Additive',
      restricted: 'Restricted (RAS)',
      optimised: 'Optimised (Robin)',
      multiplicative: 'Multiplicative',
      'symmetric-multiplicative': 'Symmetric multiplicative',
    },
    default: 'additive',
  }),
  robin: optionalNumber({
    label: 'Robin parameter p',
    help: 'A subdomain’s rim has $\\partial_n u + (p/H)\\,u = 0$. A large $p$ gives RAS. Left out, it is $(\\pi^2 H / 2\\delta)^{1/3}$, and three times that with a coarse space.',
    otherwise: 'automatic',
    min: 1e-6,
    max: 1e12,
    slider: [0.1, 100],
    logarithmic: true,
    applies: ({ localSolves }) => localSolves === 'optimised',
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
  acceleration: choiceOption({
    label: 'Acceleration',
    help: 'CG or GMRES; or none, which repeats $u \\leftarrow u + M(f - Au)$ as the classical methods do.',
    choices: { krylov: 'Krylov', none: 'None' },
    default: 'krylov',
  }),
};

type Choices = Values<typeof options>;

const isClassical = (choices: Choices) => choices.acceleration === 'none' && !hasCoarseSpace(choices);

/** The title gives the kind and the overlap. Each other option has a word of its own. */
function subdomainWords(subdomains: Choices['subdomains']): Record<string, string> {
  const entry = subdomainKindOf(subdomains);
  const values: Record<string, unknown> = subdomains;
  const words: Record<string, string> = { subdomains: entry.title(subdomains) };
  for (const [key, { label }] of controlsOf(entry.options)) {
    if (key !== 'layers') words[`subdomains.${key}`] = `${label.toLowerCase()} = ${String(values[key])}`;
  }
  return words;
}

function iterationFor({ acceleration, localSolves }: Choices): KrylovMethod {
  if (acceleration === 'none') return stationary;
  if (isSymmetric(localSolves)) return conjugateGradients;
  // The others keep to one pass, since their counts are part of what a released link means.
  return localSolves === 'optimised' ? reorthogonalisedGmres : gmres;
}

function twoLevel(arena: Arena, levels: Levels, { correction, start }: Choices, krylov: KrylovMethod) {
  // Deflation and A-DEF2 have the hybrid's spectrum, but for the eigenvalues of the coarse space itself.
  const preconditioner = correction === 'additive' ? additive(levels) : hybrid(arena, levels);
  const begin: Solver<SchwarzDetails>['begin'] = (run) => {
    if (correction === 'deflation') return deflated(run, levels, krylov);
    const x = run.f64(levels.system.operator.size);
    if (start === 'coarse' || correction === 'a-def2') levels.coarse.apply(levels.system.load, x);
    if (correction === 'a-def2') return krylov(run, projectedSystem(run, levels), adaptedDeflation(run, levels), x);
    return krylov(run, levels.system, preconditioner, x);
  };
  return { preconditioner, begin };
}

export const schwarz = defineMethod({
  kind: 'schwarz',
  label: 'Overlapping Schwarz',
  summary: 'Exact solves on overlapping subdomains and in a coarse space, as a preconditioner.',
  requires: ['problem'],
  options,
  title(choices) {
    const space = coarseSpaceOf(choices.coarseSpace);
    const [name, ...words] = space.title?.(choices.coarseSpace) ?? [space.label];
    if (isClassical(choices)) return [CLASSICAL_NAMES[choices.localSolves]];
    return [choices.acceleration === 'none' ? `${name} without Krylov` : name, ...words];
  },
  settings(choices) {
    const { subdomains, localSolves, robin, correction, start } = choices;
    const localWord = { additive: 'ASM', restricted: 'RAS' }[localSolves as string] ?? localSolves.replace('-', ' ');
    const correctionWord = correction === 'a-def2' ? 'A-DEF2' : correction;
    return {
      ...subdomainWords(subdomains),
      localSolves: isClassical(choices) ? undefined : localWord,
      robin: localSolves === 'optimised' ? (robin ? `p = ${robin}` : 'automatic p') : undefined,
      correction: hasCoarseSpace(choices) ? correctionWord : undefined,
      start: hasStart(choices) ? `${start} start` : undefined,
    };
  },
  refusal(choices, geometry) {
    const subdomains = subdomainKindOf(choices.subdomains);
    const space = coarseSpaceOf(choices.coarseSpace);
    return (
      lackFor(subdomains, geometry) ??
      lackFor(space, geometry) ??
      space.refusal?.(choices.coarseSpace, geometry, subdomains)
    );
  },

  // The constants are fitted to measured peaks. `fill` is the factor's entries for each node of a subdomain.
  bytesPerNode({ coarseSpace, subdomains, localSolves, acceleration }, proportions) {
    const { nodes, bilinear, ratio } = proportions;
    const kind = subdomainKindOf(subdomains);
    const size = kind.size(subdomains, proportions);
    const density = size.irregular && bilinear ? 0.2 : 0.14;
    const fill = Math.max(3, density * Math.log2(size.nodes) ** 2);
    // Subdomains of one shape share a plan and fill their lanes; a few large ones do neither.
    const factors =
      size.cover * (20 + fill * (8 + 20 * (size.irregular ? 1 : Math.min(1, (9 * size.nodes) / (nodes * size.cover)))));
    const space = coarseSpaceOf(coarseSpace).bytesPerNode?.(coarseSpace, proportions, size, kind);
    const coarse = choleskyBytes(nodes / ratio ** 2) / ratio ** 2;
    const krylov =
      isSymmetric(localSolves) || acceleration === 'none' ? 48 : 16 * restartLength(nodes) + 12 * size.cover;
    const robin = localSolves === 'optimised' ? 220 * (size.cover + 4 / ratio) : 0;
    return Math.max(space ?? 0, factors + 150 + coarse + krylov + robin);
  },
  *prepare(choices, { arena, system, problem, note }): Steps<Solver<SchwarzDetails>> {
    // The parts have requirements of their own.
    const context = contextOf(arena, problem, note);
    const cutting = subdomainKindOf(choices.subdomains).build(choices.subdomains, context);
    const subdomains = yield* inStage('Making the subdomains', cutting);

    yield { stage: 'Building the coarse space' };
    const space = coarseSpaceOf(choices.coarseSpace);
    const basis = yield* space.build(choices.coarseSpace, context, subdomains);
    const coarse = basis && (yield* inStage('Factorising the coarse problem', buildCoarseLevel(arena, problem, basis)));
    if (basis && !coarse) note('The coarse space is empty here, so this is the one-level method.');
    if (coarse?.dropped) note(`Dropped ${coarse.dropped} of the coarse functions, which depend on the others.`);

    const { localSolves, acceleration } = choices;
    const { ratio } = proportionsOf(problem);
    const robin = choices.robin ?? automaticRobin(ratio, Math.ceil(subdomains.overlap / 2), !!coarse);
    const local = yield* inStage(
      'Factorising the subdomains',
      buildOneLevel(localSolves, arena, problem, subdomains, robin / ratio),
    );
    const oneLevel = local.apply;
    const method = iterationFor(choices);
    const { preconditioner, begin } = coarse
      ? twoLevel(arena, { system, oneLevel, coarse }, choices, method)
      : { preconditioner: oneLevel, begin: (run: Arena) => method(run, system, oneLevel) };
    return {
      begin,
      preconditioner: isSymmetric(localSolves) ? preconditioner : undefined,
      repeats:
        acceleration === 'none'
          ? repeatedStep(system, { local, coarse, correction: preconditioner }, choices)
          : undefined,
      coarseDimension: coarse?.dimension ?? 0,
      details: {
        kind: 'schwarz',
        subdomains,
        coarse,
        space: basis?.details,
        ...(localSolves === 'optimised' && { robin }),
      },
    };
  },
});
