// Keeps one run for each solver of the Setup on screen.
import { InputError, messageOf } from '../../core/shared/errors.ts';
import { runKeys } from '../../experiment/setup/keys.ts';
import { titleOf } from '../../experiment/setup/methods.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { RunEvent } from '../../experiment/solving/results.ts';
import { currentSetup, followSetup } from '../state/experiment.ts';
import { suggestReloadForThreads } from '../state/updates.ts';
import { useWorkspace } from '../state/workspace.ts';
import { resumeFindings, startFindings, stopFindings } from './findings.ts';
import { gainsFromThreads, pool } from './pool.ts';
import { solve } from './requests.ts';
import { useResults, type Run } from './results.ts';

/** Progress reaches the page at most this often, and not at all from a run that is over sooner. */
const PROGRESS_MS = 200;
const SLOW_MS = 800;

/** A finished run may add to its method's name, as Automatic does with what it picked. */
export const nameOf = ({ state, result }: Run, name: string) =>
  state === 'done' && result?.name.startsWith(`${name}: `) ? result.name : name;

const controllers = new Map<string, AbortController>();

function update(key: string, change: Partial<Run>) {
  useResults.setState(({ runs }) => ({ runs: runs.map((run) => (run.key === key ? { ...run, ...change } : run)) }));
}

async function launch(setup: Setup, index: number, key: string) {
  const controller = new AbortController();
  const { signal } = controller;
  controllers.set(key, controller);
  let latest: RunEvent | undefined;
  const ticker = setInterval(() => {
    if (latest && !signal.aborted) update(key, { progress: latest });
    latest = undefined;
  }, PROGRESS_MS);
  const patience = setTimeout(() => signal.aborted || update(key, { slow: true }), SLOW_MS);
  try {
    const result = await solve(setup, index, { signal, onEvent: (event) => (latest = event) });
    if (!signal.aborted) update(key, { state: 'done', result, progress: undefined });
  } catch (error) {
    if (!signal.aborted)
      update(key, {
        state: 'failed',
        error: messageOf(error),
        refused: error instanceof InputError,
        result: undefined,
        progress: undefined,
      });
  }
  clearInterval(ticker);
  clearTimeout(patience);
  if (controllers.get(key) === controller) controllers.delete(key);
}

function cancel(key: string) {
  controllers.get(key)?.abort();
  controllers.delete(key);
}

function reconcile(setup: Setup) {
  const before = useResults.getState().runs;
  const keys = runKeys(setup);
  if (keys.length === before.length && keys.every((key, index) => key === before[index].key)) return;
  for (const key of controllers.keys()) if (!keys.includes(key)) cancel(key);
  const state = useWorkspace.getState().awaitsConsent ? 'stopped' : 'running';
  const runs = keys.map((key, index): Run => {
    const [method] = titleOf(setup.solvers[index]);
    const result = before[index]?.method === method ? before[index].result : undefined;
    return before.find((run) => run.key === key) ?? { key, method, state, result };
  });
  begin(setup, runs);
  if (gainsFromThreads(setup)) suggestReloadForThreads();
}

function begin(setup: Setup, runs: Run[]) {
  runs.forEach(({ key, state }, index) => {
    if (state === 'running' && !controllers.has(key)) void launch(setup, index, key);
  });
  useResults.setState({ runs });
}

export function stopRuns(): void {
  stopFindings();
  for (const key of controllers.keys()) {
    cancel(key);
    update(key, { state: 'stopped' });
  }
}

/** Starts again every run that was stopped or has failed. */
export function resumeRuns(): void {
  const again = (run: Run): Run =>
    run.state === 'done' || run.state === 'running'
      ? run
      : { key: run.key, method: run.method, state: 'running', result: run.result };
  begin(currentSetup(), useResults.getState().runs.map(again));
  resumeFindings();
}

export const isSolving = ({ runs }: { runs: Run[] }) => runs.some((run) => run.state === 'running');

export const useIsSolving = () => useResults(isSolving);

export function startRuns(): void {
  pool.warm();
  followSetup(reconcile);
  startFindings();
}
