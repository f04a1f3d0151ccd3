// A warm pool of solver workers. Each does one job at a time, the most urgent first.
import type { News, Reply, Request, SolverApi } from '../../../workers/solver.ts';
import { canShareMemory } from '../../browser/messaging/posting.ts';
import { InputError } from '../../core/shared/errors.ts';
import { clamp } from '../../core/shared/range.ts';
import type { InspectionArgs, InspectionName, InspectionResult } from '../../experiment/inspections/registry.ts';
import { methodKey } from '../../experiment/setup/keys.ts';
import type { Setup } from '../../experiment/setup/setup.ts';
import type { Flow, SolveResult, Watch } from '../../experiment/solving/results.ts';
import type { Measure, Readings } from '../../papers/cells/measure.ts';
import { Restartable, WorkerLost } from '../shared/restartable.ts';
import solverScript from '../../../workers/solver.ts?worker&url';

/** A `batch` or `background` job gives way to a more urgent one, and starts again afterwards. */
const PRIORITIES = ['solve', 'picture', 'batch', 'background'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** A worker that takes longer than this to answer an abort is in one long step, and is replaced. */
const ABORT_PATIENCE_MS = 400;
/** On a busy machine, Firefox at times never returns from `new Worker` within a worker, which is then replaced. */
const SPAWN_PATIENCE_MS = 3000;
/** WebAssembly memory never shrinks, so a worker above this is replaced once it has been idle for a while. */
const LARGE_BYTES = 300e6;
const IDLE_MS = 5000;
/** An ended worker gives its memory back a little later. */
const RELEASE_MS = 300;
/** Below this, threads cost more than they save. */
const THREADED_CELLS = 200_000;
const CORES = navigator.hardwareConcurrency || 2;
/** For this long after an edit, small solves leave a core to the page, which is redrawing. */
const REDRAW_MS = 100;
const REMEMBERED_HOMES = 64;

interface JobOptions extends Watch {
  priority?: Priority;
}

interface Job extends Required<Pick<JobOptions, 'priority'>>, Watch {
  request: Request;
  affinity: string;
  crashes: number;
  /** It does not take the last core. */
  modest?: boolean;
  /** It lacked memory beside the other workers, so it runs once they have been ended. */
  alone?: boolean;
  resolve: (value: unknown) => void;
  reject: (reason: unknown) => void;
}

class Lane {
  job?: Job;
  private interruption?: ReturnType<typeof setTimeout>;
  private spawning?: ReturnType<typeof setTimeout>;
  private retirement?: ReturnType<typeof setTimeout>;

  readonly worker = new Restartable<SolverApi>(solverScript, ({ data }: MessageEvent<News>) => {
    if (data.spawning !== undefined) clearTimeout(this.spawning);
    if (data.spawning) this.spawning = setTimeout(() => this.worker.end(), SPAWN_PATIENCE_MS);
    if (data.progress && !this.interruption) this.job?.onEvent?.(data.progress);
  });

  interrupt() {
    if (this.interruption) return;
    this.interruption = setTimeout(() => this.worker.end(), ABORT_PATIENCE_MS);
    // A lost worker also rejects the job's own call, which deals with it.
    this.worker.call((remote) => remote.abort()).catch(() => {});
  }

  async run(job: Job, threads: number) {
    this.job = job;
    clearTimeout(this.retirement);
    try {
      if (job.alone) await freeIdleWorkers(this);
      const reply = await this.worker.call((remote) => remote.run(job.request, threads) as Promise<Reply>);
      if (reply.bytes > LARGE_BYTES) this.retirement = setTimeout(() => this.worker.end(), IDLE_MS);
      if (reply.isCrowded && !job.alone) {
        job.alone = true;
        this.worker.end();
        waiting.push(job);
      } else if (!reply.error) job.resolve(reply.value);
      else if (this.interruption) waiting.push(job);
      else if (reply.error.name === 'InputError') job.reject(new InputError(reply.error.message));
      // Safari's threads can trap when their memory grows.
      else if (reply.error.name === 'RuntimeError') throw new WorkerLost(reply.error.message);
      else throw new Error(reply.error.message);
    } catch (error) {
      // After a trap or a failed allocation, the engine's state cannot be trusted.
      this.worker.end();
      if (error instanceof WorkerLost && (this.interruption || job.crashes++ === 0)) waiting.push(job);
      else job.reject(error);
    }
    clearTimeout(this.interruption);
    clearTimeout(this.spawning);
    this.job = this.interruption = undefined;
    dispatch();
  }
}

const lanes = Array.from({ length: clamp(CORES, 2, 6) }, () => new Lane());
const homes = new Map<string, Lane>();
let waiting: Job[] = [];

/** Ends the workers that have no job, and that of `also`. Resolves when their memory should be free. */
export function freeIdleWorkers(also?: Lane): Promise<void> {
  for (const lane of lanes) if (!lane.job || lane === also) lane.worker.end();
  return new Promise((resolve) => setTimeout(resolve, RELEASE_MS));
}

const urgency = (job: Job) => PRIORITIES.indexOf(job.priority);
const givesWay = (job: Job, to: Job) => urgency(job) > Math.max(urgency(to), PRIORITIES.indexOf('picture'));

const isLarge = ({ mesh: { cells } }: Setup) => cells[0] * cells[1] >= THREADED_CELLS;

/** Whether its methods would have threads, on a page that could share memory. */
export const gainsFromThreads = (setup: Setup) => isLarge(setup) && CORES >= 2 * setup.solvers.length;

const isSolving = ({ job }: Lane) => job?.priority === 'solve' && !job.signal?.aborted;

/** The cores are shared evenly among the solves that run or wait. A job that has lost a worker tries without threads. */
function threadsFor(placed: Job): number {
  if (!canShareMemory() || !isLarge(placed.request.setup) || placed.crashes > 0) return 1;
  const jobs = new Set([...waiting, ...lanes.map((lane) => lane.job)]);
  const solves = [...jobs].filter((job) => job && !job.request.inspection && !job.signal?.aborted).length;
  return clamp(Math.floor(CORES / Math.max(1, solves)), 1, 8);
}

function makeWay(job: Job, choices: Lane[]) {
  for (const lane of choices) if (lane.job && givesWay(lane.job, job)) lane.interrupt();
}

function dispatch() {
  waiting = waiting.filter((job) => !job.signal?.aborted).sort((a, b) => urgency(a) - urgency(b));
  let isHeld = false;
  waiting = waiting.filter((job) => {
    if (isHeld) return true;
    if (lanes.some((lane) => lane.job && (job.alone || lane.job.alone))) {
      makeWay(job, lanes);
      isHeld = true;
      return true;
    }
    if (job.modest && lanes.filter(isSolving).length >= Math.max(1, CORES - 1)) return true;
    const home = homes.get(job.affinity);
    // An inspection waits for the worker that holds its solver; a solve takes any other sooner than wait.
    const choices = !home ? lanes : job.request.inspection ? [home] : [home, ...lanes];
    const lane = choices.find((choice) => !choice.job);
    if (!lane) {
      makeWay(job, choices);
      return true;
    }
    homes.delete(job.affinity);
    homes.set(job.affinity, lane);
    if (homes.size > REMEMBERED_HOMES) homes.delete(homes.keys().next().value!);
    void lane.run(job, threadsFor(job));
    return false;
  });
}

function submit(request: Request, priority: Priority, { signal, onEvent }: Watch): Promise<unknown> {
  const { promise, resolve, reject } = deferred();
  const affinity = request.flow ? 'flow' : methodKey(request.setup.solvers[request.solverIndex]);
  const job: Job = { request, affinity, priority, signal, onEvent, crashes: 0, resolve, reject };
  const cancel = () => {
    reject(signal?.reason);
    lanes.find((lane) => lane.job === job)?.interrupt();
  };
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  waiting.push(job);
  if (priority === 'solve' && !isLarge(request.setup)) {
    job.modest = true;
    setTimeout(() => {
      job.modest = false;
      dispatch();
    }, REDRAW_MS);
  }
  // Large jobs that are submitted together are placed together, so that they share the cores.
  if (isLarge(request.setup)) queueMicrotask(dispatch);
  else dispatch();
  return promise.finally(() => signal?.removeEventListener('abort', cancel));
}

function deferred() {
  let settle!: Pick<Job, 'resolve' | 'reject'>;
  const promise = new Promise((resolve, reject) => (settle = { resolve, reject }));
  return { promise, ...settle };
}

export const poolSize = lanes.length;

export const warmPool = () => lanes.forEach((lane) => lane.worker.start());

/** Solves any Setup, not only the one on screen. Rejects with the signal's reason when aborted. */
export const solve = (setup: Setup, solverIndex: number, options: JobOptions = {}) =>
  submit({ setup, solverIndex }, options.priority ?? 'solve', options) as Promise<SolveResult>;

/** The flow through a Setup's medium, as the engine gives it. */
export const findFlow = (setup: Setup, options: JobOptions = {}) =>
  submit({ setup, solverIndex: 0, flow: true }, options.priority ?? 'solve', options) as Promise<Flow | null>;

/** Takes the readings that a published table asks of a Setup with one solver. */
export const measure = (setup: Setup, measures: Measure[], watch: Watch) =>
  submit({ setup, solverIndex: 0, measures }, 'batch', watch) as Promise<Readings>;

export function inspect<Name extends InspectionName>(
  setup: Setup,
  solverIndex: number,
  name: Name,
  args: InspectionArgs<Name>,
  options: JobOptions = {},
) {
  const request = { setup, solverIndex, inspection: { name, args } };
  return submit(request, options.priority ?? 'picture', options) as Promise<InspectionResult<Name>>;
}
