// One solver worker, and the job that it is doing.
import type { News, Reply, Request, SolverApi } from '../../../workers/solver.ts';
import { InputError } from '../../core/shared/errors.ts';
import type { Watch } from '../../experiment/solving/results.ts';
import { Restartable, WorkerLost } from '../shared/restartable.ts';
import solverScript from '../../../workers/solver.ts?worker&url';

/** A `batch` or `background` job gives way to a more urgent one, and starts again afterwards. */
export const PRIORITIES = ['solve', 'picture', 'batch', 'background'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** A worker that takes longer than this to answer an abort is in one long step, and is replaced. */
const ABORT_PATIENCE_MS = 400;
/** On a busy machine, Firefox at times never returns from `new Worker` within a worker, which is then replaced. */
const SPAWN_PATIENCE_MS = 3000;
/** WebAssembly memory never shrinks, so a worker above this is replaced once it has been idle for a while. */
const LARGE_BYTES = 300e6;
const IDLE_MS = 5000;

export interface Job extends Watch {
  priority: Priority;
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

export class Lane {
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

  /** Resolves to whether the job must be placed again. `makeRoom` comes first for a job that runs alone. */
  async run(job: Job, threads: number, makeRoom: () => Promise<void>): Promise<boolean> {
    let again = false;
    this.job = job;
    clearTimeout(this.retirement);
    try {
      if (job.alone) await makeRoom();
      const reply = await this.worker.call((remote) => remote.run(job.request, threads) as Promise<Reply>);
      if (reply.bytes > LARGE_BYTES) this.retirement = setTimeout(() => this.worker.end(), IDLE_MS);
      if (reply.isCrowded && !job.alone) {
        job.alone = true;
        this.worker.end();
        again = true;
      } else if (!reply.error) job.resolve(reply.value);
      else if (this.interruption) again = true;
      else if (reply.error.name === 'InputError') job.reject(new InputError(reply.error.message));
      // Safari's threads can trap when their memory grows.
      else if (reply.error.name === 'RuntimeError') throw new WorkerLost(reply.error.message);
      else throw new Error(reply.error.message);
    } catch (error) {
      // After a trap or a failed allocation, the engine's state cannot be trusted.
      this.worker.end();
      if (error instanceof WorkerLost && (this.interruption || job.crashes++ === 0)) again = true;
      else job.reject(error);
    }
    clearTimeout(this.interruption);
    clearTimeout(this.spawning);
    this.job = this.interruption = undefined;
    return again;
  }
}
