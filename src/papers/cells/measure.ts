// What a cell can measure of its Setup. All the measures of one job share one preparation and one solve.
import { coarseSolveOf, spaceDetailsOf } from '../../core/details.ts';
import type { InnerConditions } from '../../core/methods/multigrid/asmg/conditioning.ts';
import { atOnce } from '../../core/shared/steps.ts';
import type { Engine } from '../../experiment/engine/engine.ts';
import { buildMedium } from '../../experiment/setup/medium.ts';
import { parseSetup, type Setup, type SetupInput } from '../../experiment/setup/setup.ts';
import type { History, SolveResult, Watch } from '../../experiment/solving/results.ts';
import { solve } from '../../experiment/solving/solve.ts';
import type { Amount } from './table.ts';

export interface Reading extends Amount {
  /** Why the value cannot be trusted. */
  failure?: string;
  history?: History;
}

interface Run {
  setup: Setup;
  engine: Engine;
  watch?: Watch;
  solved: () => Promise<SolveResult>;
  inner: () => Promise<InnerConditions | null>;
}

const missing = (what: string): Reading => ({ value: 0, failure: `The method has no ${what}.` });
const exactly = (value: number | null | undefined, what: string): Reading =>
  typeof value === 'number' ? { value } : missing(what);

const innerCondition =
  (which: keyof InnerConditions) =>
  async ({ inner }: Run) =>
    exactly((await inner())?.[which], 'inner Schwarz method');

const measures = {
  async iterations({ solved }: Run): Promise<Reading> {
    const { status, iterations: value } = await solved();
    if (status === 'converged' || status === 'rounding-limit') return { value };
    if (status === 'max-iterations') return { value, atLeast: true };
    return { value, failure: `The solver ended with the status "${status}" after ${value} iterations.` };
  },
  async condition({ engine, setup, watch }: Run): Promise<Reading> {
    const spectrum = await engine.inspect(setup, 0, 'spectrum', { kind: 'settled' }, watch);
    if (!spectrum) return missing('spectrum');
    return { value: spectrum.condition, ...(spectrum.kind !== 'settled' && { atLeast: true }) };
  },
  async largestEnergy({ engine, setup, watch }: Run): Promise<Reading> {
    const energy = await engine.examine(
      setup,
      0,
      ({ method }) => atOnce(coarseSolveOf(method.solver.details)?.largestEnergy),
      watch,
    );
    return exactly(energy, 'coarse basis');
  },
  async pointwiseIndicator({ engine, setup, watch }: Run): Promise<Reading> {
    const { gammaPointwise } = await engine.inspect(setup, 0, 'indicators', {}, watch);
    return exactly(gammaPointwise?.max, 'coarse basis');
  },
  async multiplierIterations({ engine, setup, watch }: Run): Promise<Reading> {
    const solve = await engine.examine(
      setup,
      0,
      ({ method }) => atOnce(spaceDetailsOf(method.solver.details, 'energy-minimising')?.multiplier),
      watch,
    );
    return exactly(solve?.iterations, 'multiplier system');
  },
  unscaledInnerCondition: innerCondition('unscaled'),
  scaledInnerCondition: innerCondition('scaled'),
  scaledBlocksCondition: innerCondition('scaledBlocks'),
  contrast({ setup }: Run): Reading {
    const { min, max } = buildMedium(setup);
    return { value: max / min };
  },
  async seconds({ solved }: Run): Promise<Reading> {
    const { seconds } = await solved();
    return { value: seconds.setup + seconds.solve };
  },
  setupSeconds: async ({ solved }: Run): Promise<Reading> => ({ value: (await solved()).seconds.setup }),
  /** The last true residual over the least. */
  async relapse({ solved }: Run): Promise<Reading> {
    const { history, trueResidual } = await solved();
    return { value: trueResidual / Math.min(...history.true.residuals), history };
  },
};

export type Measure = keyof typeof measures;
export type Readings = Partial<Record<Measure, Reading>>;

/** One run. It is plain data, so it can be posted to a worker. */
export interface Job {
  setup: SetupInput;
  measures: Measure[];
}

export async function runJob(engine: Engine, job: Job, watch?: Watch): Promise<Readings> {
  const setup = parseSetup(job.setup);
  let result: Promise<SolveResult> | undefined;
  let conditions: Promise<InnerConditions | null> | undefined;
  const run = {
    setup,
    engine,
    watch,
    // The papers stop on the residual alone.
    solved: () => (result ??= engine.examine(setup, 0, (prepared) => solve(prepared, 'residual'), watch)),
    inner: () => (conditions ??= engine.inspect(setup, 0, 'asmgConditions', {}, watch)),
  };
  const readings: Readings = {};
  for (const measure of job.measures) readings[measure] = await measures[measure](run);
  // A solve gives these for nothing, and another table may print them.
  if (result)
    for (const free of ['iterations', 'seconds', 'setupSeconds'] as const) readings[free] ??= await measures[free](run);
  return readings;
}
