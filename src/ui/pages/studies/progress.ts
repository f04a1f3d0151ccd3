// Runs a study's points on the pool. Outcomes are kept by what decides them, so an edit repeats only what it changes.
import { useEffect, useMemo, useState } from 'react';
import { messageOf } from '../../../core/shared/errors.ts';
import { findingsKey, runKeys } from '../../../experiment/setup/keys.ts';
import type { Setup } from '../../../experiment/setup/setup.ts';
import type { Sought } from '../../../experiment/solving/findings.ts';
import { draftAt, runPoint, type Outcome, type Plan, type Point } from '../../../experiment/study/plan.ts';
import type { Outcomes } from '../../../experiment/study/summary.ts';
import { pool } from '../../compute/pool.ts';
import { inspect, seek, solve } from '../../compute/requests.ts';
import { useResults } from '../../compute/results.ts';
import { useAwaitingConsent } from '../../state/consent.ts';

/** A study of more cells than this, summed over its runs, waits for the user's word. */
const COSTLY_CELLS = 4e6;
const KEPT_SERIES = 1000;
const REFRESH_MS = 150;

/** The outcomes of one method on one problem, by seed. A run that has begun has an empty entry. */
type Series = Map<number | null, Outcome | undefined>;

const kept = new Map<string, Series>();

function seriesFor(key: string): Series {
  const series: Series = kept.get(key) ?? new Map();
  kept.delete(key);
  kept.set(key, series);
  if (kept.size > KEPT_SERIES) kept.delete(kept.keys().next().value!);
  return series;
}

/** The series of each point. */
function seriesOf(plan: Plan): Series[] {
  const byValue = plan.values.map((value) =>
    runKeys(draftAt(plan, { value, seed: 0 })).map((key) =>
      seriesFor(plan.study.condition + findingsKey(plan.setup) + key),
    ),
  );
  return plan.points.map(({ value, method }) => byValue[plan.values.indexOf(value)][method]);
}

function work(plan: Plan, series: Series[], signal: AbortSignal, onArrivals: () => void) {
  let refresh: ReturnType<typeof setTimeout> | undefined;
  const announce = () => {
    refresh ??= setTimeout(() => {
      refresh = undefined;
      onArrivals();
    }, REFRESH_MS);
  };
  const options = { signal, priority: 'batch' } as const;
  const queue = plan.points.entries();
  // The methods at one point share its findings.
  const known = new Map<string, Promise<Sought>>();
  const findingsAt = ({ value, seed }: Point, setup: Setup) => {
    const key = `${value} ${seed}`;
    const sought = known.get(key) ?? seek(setup, options);
    known.set(key, sought);
    return sought;
  };
  const takeTurns = async () => {
    for (const [k, point] of queue) {
      if (series[k].has(point.seed)) continue;
      series[k].set(point.seed, undefined);
      const outcome = await runPoint(plan, point, {
        solve: (setup, method) => solve(setup, method, options),
        settle: (setup, method) => inspect(setup, method, 'spectrum', { kind: 'settled' }, options),
        findings: (setup) => findingsAt(point, setup),
      }).catch((error: unknown): Outcome => ({ status: 'cannot-run', reason: messageOf(error) }));
      if (signal.aborted) return;
      series[k].set(point.seed, outcome);
      announce();
    }
  };
  signal.addEventListener('abort', () => {
    for (const [k, { seed }] of plan.points.entries()) if (!series[k].get(seed)) series[k].delete(seed);
  });
  for (let lane = 0; lane < pool.size; lane++) void takeTurns();
}

function isCostly(plan: Plan): boolean {
  const cells = plan.values.map((value) => draftAt(plan, { value, seed: null }).mesh.cells);
  return cells.reduce((sum, [nx, ny]) => sum + nx * ny, 0) * plan.seeds.length * plan.names.length > COSTLY_CELLS;
}

export interface Progress {
  outcomes: Outcomes;
  done: number;
  running: boolean;
  setRunning: (running: boolean) => void;
}

export function useProgress(plan: Plan): Progress {
  const series = useMemo(() => seriesOf(plan), [plan]);
  const [arrivals, setArrivals] = useState(0);
  const asking = useAwaitingConsent();
  const [choice, setChoice] = useState<{ plan: Plan; running: boolean }>();
  // Whoever is asked about a large link may decline, so its study does not start by itself either.
  if (asking && choice?.plan !== plan) setChoice({ plan, running: false });
  const running = useMemo(() => (choice?.plan === plan ? choice.running : !isCostly(plan)), [choice, plan]);

  useEffect(() => {
    if (!running) return undefined;
    const controller = new AbortController();
    work(plan, series, controller.signal, () => setArrivals((count) => count + 1));
    return () => controller.abort();
  }, [plan, series, running]);

  const { outcomes } = useMemo(
    () => ({ arrivals, outcomes: plan.points.map(({ seed }, k) => series[k].get(seed)) }),
    [plan, series, arrivals],
  );
  useEffect(() => {
    useResults.setState({ study: { plan, outcomes } });
    return () => useResults.setState({ study: undefined });
  }, [plan, outcomes]);
  const done = outcomes.filter(Boolean).length;
  return {
    outcomes,
    done,
    running: running && done < outcomes.length,
    setRunning: (wanted) => setChoice({ plan, running: wanted }),
  };
}
