import type { Progress, Steps } from '../../core/shared/steps.ts';
import type { Watch } from './results.ts';

/** Milliseconds of work between two turns of the event loop, and between two events of one stage. */
const SLICE = 12;
const EVENT_INTERVAL = 100;

/** Lets messages, and so an abort, arrive. A timer would wait 4 ms in a browser. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(undefined);
  });
}

/** Runs the steps, with progress reports and pauses. Rejects with the signal's reason if it is aborted. */
export async function drive<Result>(steps: Steps<Result>, { signal, onEvent }: Watch = {}): Promise<Result> {
  let stage = '';
  let pausedAt = performance.now();
  let reportedAt = 0;
  const report = (progress: Progress, now: number) => {
    const named = progress.stage ?? stage;
    if (named === stage && now - reportedAt < EVENT_INTERVAL) return;
    stage = named;
    reportedAt = now;
    onEvent?.({ stage, fraction: progress.fraction, ...progress.snapshot?.() });
  };
  for (;;) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    const now = performance.now();
    if (step.value) report(step.value, now);
    if (now - pausedAt < SLICE) continue;
    await nextTurn();
    pausedAt = performance.now();
  }
}
