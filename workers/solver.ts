import { expose } from 'comlink';
import '../src/ui/compute/posting.ts';
import { messageOf } from '../src/core/errors.ts';
import type { SpawnThread } from '../src/core/runtime/team.ts';
import { Engine } from '../src/experiment/engine.ts';
import type { InspectionArgs, InspectionName } from '../src/experiment/inspections/registry.ts';
import type { RunEvent } from '../src/experiment/results.ts';
import type { Setup } from '../src/experiment/setup.ts';
import { runJob, type Measure } from '../src/papers/measure.ts';

export interface Request {
  setup: Setup;
  solverIndex: number;
  /** What a published table asks of the Setup. */
  measures?: Measure[];
  /** Asks for the flow, which needs no solver. */
  flow?: boolean;
  /** Without this, `measures` or `flow`, the request is to solve. */
  inspection?: { name: InspectionName; args: InspectionArgs<InspectionName> };
}

export interface Reply {
  value?: unknown;
  error?: { name: string; message: string };
  /** The size of the worker's WebAssembly memory. */
  bytes: number;
}

/** What the worker posts besides its replies. */
export interface News {
  progress?: RunEvent;
  /** Sent before and after it makes a thread. */
  spawning?: boolean;
}

const tell = (news: News) => postMessage(news);

const spawnThread: SpawnThread = (start) =>
  new Promise((resolve, reject) => {
    tell({ spawning: true });
    const thread = new Worker(new URL('./thread.ts', import.meta.url), { type: 'module' });
    tell({ spawning: false });
    thread.addEventListener('message', () => resolve());
    thread.addEventListener('error', () => reject(new Error('A solver thread could not be started')));
    thread.postMessage(start);
  });

let current = { threads: 1, engine: Engine.create({ threads: 1 }) };

async function engineWith(threads: number): Promise<Engine> {
  if (threads !== current.threads) {
    (await current.engine).dispose();
    // Results do not depend on the number of threads, so one will do where no more can be had.
    current = { threads, engine: Engine.create({ threads, spawnThread }).catch(() => Engine.create({ threads: 1 })) };
  }
  return current.engine;
}

let running: AbortController | undefined;

/** The pool sends one request at a time. */
const solver = {
  async run({ setup, solverIndex, inspection, measures, flow }: Request, threads: number): Promise<Reply> {
    running = new AbortController();
    const watch = { signal: running.signal, onEvent: (progress: RunEvent) => tell({ progress }) };
    // An inspection keeps the engine that holds its solver.
    const engine = await engineWith(inspection ? current.threads : threads);
    try {
      if (measures) return { value: await runJob(engine, { setup, measures }, watch), bytes: engine.bytes };
      if (flow) return { value: await engine.flow(setup, watch), bytes: engine.bytes };
      const value = await (inspection
        ? engine.inspect(setup, solverIndex, inspection.name, inspection.args, watch)
        : engine.solve(setup, solverIndex, watch));
      return { value, bytes: engine.bytes };
    } catch (error) {
      const name = error instanceof Error ? error.name : 'Error';
      return { error: { name, message: messageOf(error) }, bytes: engine.bytes };
    }
  },
  abort: () => running?.abort(),
};

export type SolverApi = typeof solver;
expose(solver);
