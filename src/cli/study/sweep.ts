// A study's runs: side by side on small meshes, and one at a time, with all the threads, on large ones.
import type { RunEvent } from '../../experiment/solving/results.ts';
import { draftAt, type Outcome, type Plan, type Point } from '../../experiment/study/plan.ts';
import { describeEvent } from '../shared/progress.ts';
import { gainsFromThreads, startWorker, threadsFor, usualThreads } from '../shared/threads.ts';
import { takePoints, type Ended } from './share.ts';

/** The outcomes in the plan's order. The first Ctrl+C ends the list early; a second ends the process. */
export async function sweep(plan: Plan, show: (text: string) => void, threads = usualThreads()): Promise<Outcome[]> {
  const { points, names } = plan;
  const largest = draftAt(plan, points[points.length - 1]);
  const [together, each] = gainsFromThreads(largest) ? [1, threads] : [Math.min(threads, points.length), 1];
  const share = { plan, next: new Int32Array(new SharedArrayBuffer(4)) };
  const workers = Array.from({ length: together - 1 }, () => startWorker('study-thread', share));
  const ended = new Map<number, Outcome>();
  const stopped = new AbortController();
  const stop = () => stopped.abort();
  const watchOf = ({ method }: Point) => ({
    signal: stopped.signal,
    onEvent: (event: RunEvent) =>
      show(`Run ${ended.size + 1} of ${points.length}. ${describeEvent(event, names[method])}`),
  });
  process.once('SIGINT', stop);
  try {
    await new Promise((resolve, reject) => {
      stopped.signal.addEventListener('abort', resolve);
      const record = ({ index, outcome }: Ended) => ended.set(index, outcome).size === points.length && stop();
      for (const worker of workers) worker.on('message', record).on('error', reject);
      takePoints(share, record, threadsFor(largest, each), watchOf).catch(reject);
    });
  } finally {
    stop();
    process.off('SIGINT', stop);
    for (const worker of workers) void worker.terminate();
  }
  const outcomes: Outcome[] = [];
  for (let outcome; (outcome = ended.get(outcomes.length));) outcomes.push(outcome);
  return outcomes;
}
