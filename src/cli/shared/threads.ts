// Threads in Node, from the built package and from source alike.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { ThreadOptions } from '../../core/runtime/machine.ts';
import type { SpawnThread } from '../../core/runtime/team.ts';
import type { Setup } from '../../experiment/setup/setup.ts';

export const MOST_THREADS = 64;
/** The kernels wait on memory, so more threads than this gain little. */
const MOST_THREADS_BY_DEFAULT = 4;
/** On fewer cells, starting a thread takes longer than it saves. */
const CELLS_WORTH_THREADS = 250_000;

export function startWorker(script: 'thread' | 'study-thread', workerData: unknown): Worker {
  const here = import.meta.url;
  // Flags such as --input-type are the caller's own, and would stop the script from loading.
  const options = { workerData, execArgv: [] };
  if (!here.endsWith('.ts')) return new Worker(new URL(`./${script}.js`, here), options);
  const load = `require('node:module').createRequire(${JSON.stringify(here)})('tsx/cjs/api')`;
  return new Worker(`${load}.require('../${script}.ts', ${JSON.stringify(here)})`, { ...options, eval: true });
}

export const spawnThread: SpawnThread = async (start) => {
  const worker = startWorker('thread', start);
  await once(worker, 'message');
  // A thread that fails stops the team, and the solve reports that.
  worker.on('error', () => {}).unref();
};

export const usualThreads = (): number => Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT);

export const gainsFromThreads = ({ mesh }: Pick<Setup, 'mesh'>): boolean =>
  mesh.cells[0] * mesh.cells[1] >= CELLS_WORTH_THREADS;

export const defaultThreads = (setup: Pick<Setup, 'mesh'>): number => (gainsFromThreads(setup) ? usualThreads() : 1);

/** The options for `run` or `Engine.create`: `threads` threads, or as many as this Setup gains from. */
export const threadsFor = (setup: Pick<Setup, 'mesh'>, threads = defaultThreads(setup)): ThreadOptions => ({
  threads,
  spawnThread,
});
