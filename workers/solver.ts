import { expose } from 'comlink';
import { messageOf } from '../src/core/errors.ts';
import { Engine } from '../src/experiment/engine.ts';
import type { InspectionArgs, InspectionName } from '../src/experiment/inspections/registry.ts';
import type { RunEvent } from '../src/experiment/results.ts';
import type { Setup } from '../src/experiment/setup.ts';

export interface Request {
  setup: Setup;
  solverIndex: number;
  /** Without one, the request is to solve. */
  inspection?: { name: InspectionName; args: InspectionArgs<InspectionName> };
}

export interface Reply {
  value?: unknown;
  error?: { name: string; message: string };
  /** The size of the worker's WebAssembly memory. */
  bytes: number;
}

const starting = Engine.create();
let running: AbortController | undefined;

/** The pool sends one request at a time. */
const solver = {
  async run({ setup, solverIndex, inspection }: Request): Promise<Reply> {
    running = new AbortController();
    const watch = { signal: running.signal, onEvent: (progress: RunEvent) => postMessage({ progress }) };
    const engine = await starting;
    try {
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
