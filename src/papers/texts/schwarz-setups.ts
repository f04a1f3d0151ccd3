// The Setups that the three texts on overlapping Schwarz methods share.
import type { SetupInput } from '../../experiment/setup/setup.ts';
import { COUNT, THREE_PERCENT, UNEVEN_COUNT } from '../cells/rules.ts';
import { ofHundred, type Sampling } from '../cells/sampling.ts';
import type { Experiment } from '../cells/table.ts';

export type Medium = NonNullable<SetupInput['medium']>;
export type Solver = NonNullable<SetupInput['solvers']>[number];
type Schwarz = Extract<Solver, { kind: 'schwarz' }>;

export const spaces = {
  none: { kind: 'none' },
  linear: { kind: 'linear' },
  linearEdges: { kind: 'multiscale', edges: 'linear' },
  multiscale: { kind: 'multiscale', edges: 'oscillatory' },
  minimising: { kind: 'energy-minimising', preconditioner: 'C' },
} satisfies Record<string, Schwarz['coarseSpace']>;

export type Space = keyof typeof spaces;
export type Correction = 'additive' | 'hybrid' | 'deflation';
export type MultiplierPreconditioner = 'A' | 'D' | 'E' | 'C';

/** A medium on `cells`² squares, with H = `ratio` h. */
export interface Problem {
  medium: Medium;
  cells?: number;
  ratio?: number;
}

export const setupOf = ({ medium, cells = 256, ratio = 8 }: Problem, solver: Solver): SetupInput => ({
  mesh: { cells: [cells, cells] },
  coarseMesh: { ratio },
  medium,
  solvers: [solver],
});

/** Additive, on vertex patches, from zero. */
export const onPatches = (space: Space): Solver => ({ kind: 'schwarz', coarseSpace: spaces[space] });

/** On coarse triangles with `layers` of overlap, from the coarse solution if there is one. */
export const onCells = (space: Space, layers: number, correction: Correction = 'additive'): Solver => ({
  kind: 'schwarz',
  coarseSpace: spaces[space],
  subdomains: { kind: 'extended-cells', layers },
  ...(space !== 'none' && { correction, start: 'coarse' }),
});

/** The correlation length is 4h on 256² squares. */
export const logNormal = (variance: number, correlationLength = 1 / 64): Medium => ({
  kind: 'log-normal',
  variance,
  correlationLength,
});

export const clipped = (contrast: number): Medium => ({ kind: 'clipped', contrast, correlationLength: 1 / 64 });

const isUniform = (medium: Medium) =>
  ('variance' in medium && medium.variance === 0) || ('contrast' in medium && medium.contrast === 1);

/** The same experiment over random draws, unless its medium is uniform. */
export const drawn = (sampling: Sampling, experiment: Experiment): Experiment =>
  experiment.setup.medium && isUniform(experiment.setup.medium) ? experiment : { ...experiment, sampling };

export const iterations = (problem: Problem, solver: Solver): Experiment => ({
  setup: setupOf(problem, solver),
  measure: 'iterations',
  tolerance: COUNT,
});

export const condition = (problem: Problem, solver: Solver): Experiment => ({
  setup: setupOf(problem, solver),
  measure: 'condition',
  tolerance: THREE_PERCENT,
});

export const multiplierIterations = (problem: Problem, preconditioner: MultiplierPreconditioner): Experiment => ({
  setup: setupOf(problem, { kind: 'schwarz', coarseSpace: { ...spaces.minimising, preconditioner } }),
  measure: 'multiplierIterations',
  tolerance: preconditioner === 'D' || preconditioner === 'E' ? UNEVEN_COUNT : COUNT,
});

/** max α / min α of 100 log-normal fields. */
export const contrastOfField = (variance: number, statistic: Sampling['statistic']): Experiment =>
  drawn(ofHundred(statistic, { quick: 100, full: 100 }), {
    setup: setupOf({ medium: logNormal(variance) }, onPatches('multiscale')),
    measure: 'contrast',
    tolerance: THREE_PERCENT,
  });
