import { expose } from 'comlink';
import { startWorker } from '../src/browser/messaging/start-worker.ts';
import { compileKernels } from '../src/core/runtime/machine.ts';
import type { ThreadStart } from '../src/core/runtime/team.ts';
import { messageOf } from '../src/core/shared/errors.ts';
import type { Engine } from '../src/experiment/engine/engine.ts';
import { FrugalEngine } from '../src/experiment/engine/frugal-engine.ts';
import type { InspectionArgs, InspectionName } from '../src/experiment/inspections/registry.ts';
import type { Setup } from '../src/experiment/setup/setup.ts';
import type { RunEvent, Watch } from '../src/experiment/solving/results.ts';
import { runJob, type Measure } from '../src/papers/cells/measure.ts';
import '../src/browser/messaging/posting.ts';
import threadScript from './thread.ts?worker&url';

export interface Request {
  setup: Setup;
  solverIndex: number;
  /** What a published table asks of the Setup. */
  measures?: Measure[];
  /** Asks for the problem's findings, which need no solver. */
  findings?: boolean;
  /** Without this, `measures` or `findings`, the request is to solve. */
  inspection?: { name: InspectionName; args: InspectionArgs<InspectionName> };
}

export interface Reply {
  value?: unknown;
  error?: { name: string; message: string };
  /** The size of the worker's WebAssembly memory. */
  bytes: number;
  /** The job lacked memory that other workers may hold. */
  isCrowded?: boolean;
}

/** What the worker posts besides its replies. */
export interface News {
  progress?: RunEvent;
  /** Sent before and after it makes a thread. */
  spawning?: boolean;
}

const tell = (news: News) => postMessage(news);

const startThread = (start: ThreadStart, throughBlob: boolean) =>
  new Promise<void>((resolve, reject) => {
    tell({ spawning: true });
    const thread = startWorker(threadScript, throughBlob);
    tell({ spawning: false });
    thread.addEventListener('message', () => resolve());
    thread.addEventListener('error', () => reject(new Error('A solver thread could not be started')));
    thread.postMessage(start);
  });

const isFromBlob = location.protocol === 'blob:';
const engines = new FrugalEngine((start) =>
  startThread(start, isFromBlob).catch(() => startThread(start, !isFromBlob)),
);

// A warm worker has its code ready, but no memory. The first job reports a failure.
compileKernels().catch(() => {});

function answer(engine: Engine, request: Request, watch: Watch): Promise<unknown> {
  const { setup, solverIndex, inspection, measures, findings } = request;
  if (measures) return runJob(engine, { setup, measures }, watch);
  if (findings) return engine.findings(setup, watch);
  if (inspection) return engine.inspect(setup, solverIndex, inspection.name, inspection.args, watch);
  return engine.solve(setup, solverIndex, watch);
}

let running: AbortController | undefined;

/** The pool sends one request at a time. */
const solver = {
  async run(request: Request, threads: number): Promise<Reply> {
    running = new AbortController();
    const watch = { signal: running.signal, onEvent: (progress: RunEvent) => tell({ progress }) };
    // An inspection keeps the engine that holds its solver.
    const outcome = await engines
      .run(request.setup, (engine) => answer(engine, request, watch), request.inspection ? undefined : threads)
      .then(
        (value) => ({ value }),
        (error: unknown) => ({
          error: { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) },
        }),
      );
    return { ...outcome, bytes: engines.bytes, isCrowded: engines.isCrowded };
  },
  abort: () => running?.abort(),
};

export type SolverApi = typeof solver;
expose(solver);
