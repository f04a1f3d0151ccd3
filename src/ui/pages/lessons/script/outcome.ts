// What a lesson or a challenge may read off an experiment.
import type { LineAnalysis } from '../../../../core/analysis/one-dimension.ts';
import type { Engine } from '../../../../experiment/engine/engine.ts';
import { buildMedium } from '../../../../experiment/setup/medium.ts';
import type { Setup } from '../../../../experiment/setup/setup.ts';
import type { SolveResult, Spectrum, Status } from '../../../../experiment/solving/results.ts';

/** One method's run. A number that is not known, or not yet, is NaN. */
export interface Reading {
  status?: Status;
  iterations: number;
  /** κ, λmin and λmax of M⁻¹A, and the eigenvalues that the spectrum pane shows. */
  condition: number;
  smallest: number;
  largest: number;
  eigenvalues: number[];
  coarseSize: number;
  /** The largest energy of a coarse function. */
  energy: number;
  trueResidual: number;
  multiplierIterations: number;
}

type LineErrors = Record<'linear' | 'multiscale', { nodalError: number; energyError: number }>;

/** One reading for each method, in their order. */
export type Outcome = Reading[] & {
  /** The errors of the two coarse solutions on the chosen row of cells, if they were asked for. */
  line: LineErrors;
};

/** What is wanted beyond the solves. */
export type Extra = 'spectrum' | 'line';

/** The page's workers, or an Engine. */
export type Laboratory = Pick<Engine, 'solve' | 'inspect'>;

function readingOf(result?: SolveResult, spectrum?: Spectrum | null): Reading {
  return {
    status: result?.status,
    iterations: result?.iterations ?? NaN,
    condition: spectrum?.condition ?? NaN,
    smallest: spectrum?.values[0] ?? NaN,
    largest: spectrum?.values.at(-1) ?? NaN,
    eigenvalues: spectrum?.values ?? [],
    coarseSize: result?.coarseDimension ?? NaN,
    energy: result?.largestEnergy ?? NaN,
    trueResidual: result?.trueResidual ?? NaN,
    multiplierIterations: result?.multiplier?.iterations ?? NaN,
  };
}

const UNKNOWN = { nodalError: NaN, energyError: NaN };

const outcomeOf = (readings: Reading[], line?: LineAnalysis): Outcome =>
  Object.assign(readings, { line: line ?? { linear: UNKNOWN, multiscale: UNKNOWN } });

/** Stands in for the outcome until it arrives. */
export const awaited = (setup: Setup): Outcome => outcomeOf(setup.solvers.map(() => readingOf()));

export async function measure(setup: Setup, extras: readonly Extra[], lab: Laboratory): Promise<Outcome> {
  const { at, spectrum } = setup.view;
  const kind = spectrum === 'whole' ? 'whole' : 'settled';
  const readings: Reading[] = [];
  for (const index of setup.solvers.keys()) {
    const result = await lab.solve(setup, index);
    const values = extras.includes('spectrum') ? await lab.inspect(setup, index, 'spectrum', { kind }) : undefined;
    readings.push(readingOf(result, values));
  }
  if (!extras.includes('line')) return outcomeOf(readings);
  const [nx, ny] = setup.mesh.cells;
  return outcomeOf(readings, await lab.inspect(setup, 0, 'oneDimension', { at: [at[0] * nx, at[1] * ny] }));
}

/** How many squares the paint has changed. */
export function paintedSquares(setup: Setup): number {
  const [painted, bare] = [setup.paint, []].map((paint) => buildMedium({ ...setup, paint }).alpha);
  let count = 0;
  for (let k = 0; k < bare.length; k += 2) if (painted[k] !== bare[k] || painted[k + 1] !== bare[k + 1]) count++;
  return count;
}
