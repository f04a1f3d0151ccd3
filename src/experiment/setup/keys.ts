// Strings that are equal exactly when two Setups ask for the same work. Every cache takes its key from here.
import { fingerprint } from './fingerprint.ts';
import type { Setup, SolverSpec } from './setup.ts';

/** The stages of the work, each of which builds on those before it. The last two change no result. */
const STAGES = ['canvas', 'medium', 'problem', 'solve', 'methods', 'findings', 'experiment', 'view'] as const;
type Stage = (typeof STAGES)[number];

/** The first stage that each key of the Setup bears on. A key that is missing here is a type error. */
export const STAGE_OF = {
  version: 'canvas',
  mesh: 'canvas',
  coarseMesh: 'canvas',
  medium: 'canvas',
  parameters: 'canvas',
  paint: 'medium',
  scale: 'medium',
  anisotropy: 'medium',
  direction: 'medium',
  boundary: 'problem',
  wells: 'problem',
  tolerance: 'solve',
  maxIterations: 'solve',
  solvers: 'methods',
  exact: 'findings',
  bothDirections: 'findings',
  title: 'experiment',
  note: 'experiment',
  study: 'experiment',
  view: 'view',
} as const satisfies Record<keyof Setup, Stage>;

function keyFor(from: Stage, to: Stage): (setup: Setup) => string {
  const stages: Stage[] = STAGES.slice(STAGES.indexOf(from), STAGES.indexOf(to) + 1);
  const keys = (Object.keys(STAGE_OF) as (keyof Setup)[]).filter((key) => stages.includes(STAGE_OF[key]));
  return (setup) => fingerprint(keys.map((key) => setup[key]));
}

/** The medium before paint and scale. */
export const canvasKey = keyFor('canvas', 'canvas');
export const mediumKey = keyFor('canvas', 'medium');
export const problemKey = keyFor('canvas', 'problem');
/** What tells two solves apart that share their problem and their method. */
export const stoppingKey = keyFor('solve', 'solve');
/** What is asked of a problem beside its solution. */
export const findingsKey = keyFor('findings', 'findings');
/** Everything that undo covers. */
export const experimentKey = keyFor('canvas', 'experiment');

/** A method's name changes no result. */
export const methodKey = (solver: SolverSpec): string => fingerprint({ ...solver, name: undefined });

const solveKey = keyFor('canvas', 'solve');

export function runKeys(setup: Setup): string[] {
  const shared = solveKey(setup);
  return setup.solvers.map((solver) => methodKey(solver) + shared);
}
