// A warm pool of solver workers. Each does one job at a time, the most urgent first.
import type { Request } from '../../../workers/solver.ts';
import { canShareMemory } from '../../browser/messaging/posting.ts';
import { clamp } from '../../core/shared/range.ts';
import { methodKey } from '../../experiment/setup/keys.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { Watch } from '../../experiment/solving/results.ts';
import { Lane, PRIORITIES, type Job, type Priority } from './lane.ts';

/** An ended worker gives its memory back a little later. */
const RELEASE_MS = 300;
/** Below this, threads cost more than they save. */
const THREADED_CELLS = 200_000;
const CORES = navigator.hardwareConcurrency || 2;
/** For this long after an edit, small solves leave a core to the page, which is redrawing. */
const REDRAW_MS = 100;
const REMEMBERED_HOMES = 64;

export interface JobOptions extends Watch {
  priority?: Priority;
}

const urgency = (job: Job) => PRIORITIES.indexOf(job.priority);
const givesWay = (job: Job, to: Job) => urgency(job) > Math.max(urgency(to), PRIORITIES.indexOf('picture'));

const isLarge = ({ mesh: { cells } }: Setup) => cells[0] * cells[1] >= THREADED_CELLS;

/** Whether its methods would have threads, on a page that could share memory. */
export const gainsFromThreads = (setup: Setup) => isLarge(setup) && CORES >= 2 * setup.solvers.length;

const isSolving = ({ job }: Lane) => job?.priority === 'solve' && !job.signal?.aborted;

function makeWay(job: Job, choices: Lane[]) {
  for (const lane of choices) if (lane.job && givesWay(lane.job, job)) lane.interrupt();
}

export class Pool {
  private readonly lanes = Array.from({ length: clamp(CORES, 2, 6) }, () => new Lane());
  /** Where each method was last prepared. */
  private readonly homes = new Map<string, Lane>();
  private waiting: Job[] = [];

  get size(): number {
    return this.lanes.length;
  }

  warm(): void {
    for (const lane of this.lanes) lane.worker.start();
  }

  /** Ends the workers that have no job, and that of `also`. Resolves when their memory should be free. */
  freeIdleWorkers(also?: Lane): Promise<void> {
    for (const lane of this.lanes) if (!lane.job || lane === also) lane.worker.end();
    return new Promise((resolve) => setTimeout(resolve, RELEASE_MS));
  }

  /** The cores are shared evenly among the solves that run or wait. A job that has lost a worker tries without threads. */
  private threadsFor(placed: Job): number {
    if (!canShareMemory() || !isLarge(placed.request.setup) || placed.crashes > 0) return 1;
    const jobs = new Set([...this.waiting, ...this.lanes.map((lane) => lane.job)]);
    const solves = [...jobs].filter((job) => job && !job.request.inspection && !job.signal?.aborted).length;
    return clamp(Math.floor(CORES / Math.max(1, solves)), 1, 8);
  }

  private dispatch() {
    this.waiting = this.waiting.filter((job) => !job.signal?.aborted).sort((a, b) => urgency(a) - urgency(b));
    let isHeld = false;
    this.waiting = this.waiting.filter((job) => {
      if (isHeld) return true;
      if (this.lanes.some((lane) => lane.job && (job.alone || lane.job.alone))) {
        makeWay(job, this.lanes);
        isHeld = true;
        return true;
      }
      if (job.modest && this.lanes.filter(isSolving).length >= Math.max(1, CORES - 1)) return true;
      const home = this.homes.get(job.affinity);
      // An inspection waits for the worker that holds its solver; a solve takes any other sooner than wait.
      const choices = !home ? this.lanes : job.request.inspection ? [home] : [home, ...this.lanes];
      const lane = choices.find((choice) => !choice.job);
      if (!lane) {
        makeWay(job, choices);
        return true;
      }
      this.homes.delete(job.affinity);
      this.homes.set(job.affinity, lane);
      if (this.homes.size > REMEMBERED_HOMES) this.homes.delete(this.homes.keys().next().value!);
      void this.place(job, lane);
      return false;
    });
  }

  submit(request: Request, priority: Priority, { signal, onEvent }: Watch): Promise<unknown> {
    const { promise, resolve, reject } = deferred();
    const affinity = request.findings ? 'findings' : methodKey(request.setup.solvers[request.solverIndex]);
    const job: Job = { request, affinity, priority, signal, onEvent, crashes: 0, resolve, reject };
    const cancel = () => {
      reject(signal?.reason);
      this.lanes.find((lane) => lane.job === job)?.interrupt();
    };
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    this.waiting.push(job);
    if (priority === 'solve' && !isLarge(request.setup)) {
      job.modest = true;
      setTimeout(() => {
        job.modest = false;
        this.dispatch();
      }, REDRAW_MS);
    }
    // Large jobs that are submitted together are placed together, so that they share the cores.
    if (isLarge(request.setup)) queueMicrotask(() => this.dispatch());
    else this.dispatch();
    return promise.finally(() => signal?.removeEventListener('abort', cancel));
  }

  private async place(job: Job, lane: Lane): Promise<void> {
    if (await lane.run(job, this.threadsFor(job), () => this.freeIdleWorkers(lane))) this.waiting.push(job);
    this.dispatch();
  }
}

function deferred() {
  let settle!: Pick<Job, 'resolve' | 'reject'>;
  const promise = new Promise((resolve, reject) => (settle = { resolve, reject }));
  return { promise, ...settle };
}

export const pool = new Pool();
