// From a study to its runs, and from a run to what is kept of it.
import { InputError } from '../../core/shared/errors.ts';
import { hasFindings } from '../setup/flow.ts';
import { methodNames } from '../setup/methods.ts';
import { redrawNotes } from '../setup/redraw-notes.ts';
import { parseSetup, type Setup } from '../setup/setup.ts';
import type { ParameterName, Study } from '../setup/study.ts';
import type { Sought } from '../solving/findings.ts';
import type { Findings, Flow, SolveResult, Spectrum, Status } from '../solving/results.ts';
import { UNSETTLED } from '../solving/run-notes.ts';
import { parameterOf, sweeps } from './parameters.ts';

/** One run: a method at one value, on one realisation. */
export interface Point {
  value: number;
  /** Null for a medium that is not random. */
  seed: number | null;
  method: number;
}

export interface Plan {
  setup: Setup;
  study: Study;
  names: string[];
  /** Ascending. */
  values: number[];
  seeds: (number | null)[];
  /** Seed by seed, so that whole curves come first. */
  points: Point[];
}

export const isRandom = ({ medium }: Setup): boolean => 'seed' in medium;

/** How the methods' names quote the options that can be swept. */
const QUOTED: [ParameterName, RegExp][] = [
  ['layers', /\b\d+ layers?/],
  ['threshold', /λ < [\d.e-]+/],
  ['robin', /\bp = [\d.e-]+/],
  ['relaxation', /θ = [\d.e-]+/],
];

/** Throws an InputError if the Setup has nothing of this kind to sweep. */
export function planStudy(setup: Setup, study: Study): Plan {
  const parameter = parameterOf(setup, study.parameter);
  const refusal = parameter.refusal?.(setup);
  if (refusal) throw new InputError(refusal);
  const { medium } = setup;
  const values = study.values.toSorted((a, b) => a - b);
  const seeds = 'seed' in medium ? Array.from({ length: study.seeds }, (_, k) => (medium.seed + k) % 2 ** 32) : [null];
  const points = seeds.flatMap((seed) =>
    values.flatMap((value) => setup.solvers.map((_, method) => ({ value, seed, method }))),
  );
  // Methods that differ only in what is swept are numbered, and no name quotes a value that the sweep replaces.
  const [, quoted] = QUOTED.find(([name]) => sweeps({ setup, study }, name)) ?? [];
  const names = methodNames({ ...setup, ...parameter.change(setup, values[0]) }).map((name) =>
    quoted ? name.replace(quoted, `swept ${study.parameter}`) : name,
  );
  return { setup, study, names, values, seeds, points };
}

/** The experiment at one point, not yet validated. */
export function draftAt({ setup, study }: Plan, { value, seed }: Pick<Point, 'value' | 'seed'>): Setup {
  const draft = { ...setup, ...parameterOf(setup, study.parameter).change(setup, value), study: undefined };
  return seed !== null && 'seed' in draft.medium ? { ...draft, medium: { ...draft.medium, seed } } : draft;
}

export interface Reading
  extends
    Omit<Findings, 'flow'>,
    Pick<SolveResult, 'iterations' | 'condition' | 'coarseDimension' | 'seconds' | 'notes' | 'residualIterations'> {
  status: Status;
  /** If not, κ is a lower bound. */
  settled: boolean;
  /** Like the other findings it is the problem's own, and so the same for every method. */
  flow: Flow | null;
}

export type Outcome = Reading | { status: 'cannot-run'; reason: string };

/** Whatever does the work: an engine, or a pool of them. */
export interface Runner {
  solve: (setup: Setup, method: number) => Promise<SolveResult>;
  settle: (setup: Setup, method: number) => Promise<Spectrum | null>;
  findings: (setup: Setup) => Promise<Sought>;
}

/** A point that the Setup does not allow is an outcome like any other. Aborts and faults are thrown. */
export async function runPoint(plan: Plan, point: Point, runner: Runner): Promise<Outcome> {
  try {
    const setup = parseSetup(draftAt(plan, point));
    const { status, iterations, coarseDimension, seconds, ...solved } = await runner.solve(setup, point.method);
    const spectrum = plan.study.condition === 'settled' ? await runner.settle(setup, point.method) : solved.spectrum;
    const condition = spectrum?.condition ?? null;
    const settled = spectrum?.kind === 'settled';
    const sought: Sought = hasFindings(setup) ? await runner.findings(setup) : { notes: [] };
    const { flow, notes: lacks, ...findings } = sought;
    const notes = [...solved.notes, ...redrawNotes(plan.setup, plan.study), ...lacks];
    if (plan.study.condition === 'settled' && spectrum && !settled) {
      notes.push(UNSETTLED);
    }
    const { residualIterations } = solved;
    return {
      status,
      iterations,
      condition,
      settled,
      coarseDimension,
      seconds,
      residualIterations,
      flow: flow ?? null,
      ...findings,
      notes,
    };
  } catch (error) {
    if (error instanceof InputError) return { status: 'cannot-run', reason: error.message };
    throw error;
  }
}
