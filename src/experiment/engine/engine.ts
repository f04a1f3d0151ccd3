import type { Arena } from '../../core/runtime/arena.ts';
import { startRuntime, type Runtime, type RuntimeOptions } from '../../core/runtime/machine.ts';
import { InputError } from '../../core/shared/errors.ts';
import { Queue } from '../../core/shared/queue.ts';
import type { Steps } from '../../core/shared/steps.ts';
import {
  inspections,
  type InspectionArgs,
  type InspectionName,
  type InspectionResult,
} from '../inspections/registry.ts';
import { hasFindings } from '../setup/flow.ts';
import type { Setup } from '../setup/setup.ts';
import { drive } from '../solving/drive.ts';
import { seekFindings, type Sought } from '../solving/findings.ts';
import type { SolveResult, Watch } from '../solving/results.ts';
import { solve, type PreparedRun } from '../solving/solve.ts';
import { SolverCache } from '../solving/solver-cache.ts';

/** One WebAssembly memory, with its threads. It serves one call at a time, in the order in which they come. */
export class Engine {
  private readonly runtime: Runtime;
  private readonly solverCache: SolverCache;
  private readonly queue = new Queue();

  private constructor(runtime: Runtime) {
    this.runtime = runtime;
    this.solverCache = new SolverCache(runtime);
  }

  static async create(options?: RuntimeOptions): Promise<Engine> {
    return new Engine(await startRuntime(options));
  }

  /** The most memory that has been in use. WebAssembly gives it back only with the engine. */
  get bytes(): number {
    return this.runtime.heap.peak;
  }

  /** The most that it can ever have. */
  get reserved(): number {
    return this.runtime.heap.reserved;
  }

  /** How often its work has asked for more than that. */
  get shortages(): number {
    return this.runtime.heap.shortages;
  }

  get bytesInUse(): number {
    return this.runtime.heap.bytesInUse;
  }

  solve(setup: Setup, solverIndex: number, watch?: Watch): Promise<SolveResult> {
    return this.examine(setup, solverIndex, solve, watch);
  }

  inspect<Name extends InspectionName>(
    setup: Setup,
    solverIndex: number,
    name: Name,
    args: InspectionArgs<Name>,
    watch?: Watch,
  ): Promise<InspectionResult<Name>> {
    const inspection = inspections[name] as (prepared: PreparedRun, args: unknown) => Steps<InspectionResult<Name>>;
    return this.examine(setup, solverIndex, (prepared) => inspection(prepared, args), watch);
  }

  /** Prepares a method, unless that has been done, and runs `work` on it. Its result must not refer to the arena. */
  examine<Result>(
    setup: Setup,
    solverIndex: number,
    work: (prepared: PreparedRun) => Steps<Result>,
    watch?: Watch,
  ): Promise<Result> {
    return this.enqueue(async (arena) => {
      const spec = setup.solvers.at(solverIndex);
      if (!spec) throw new InputError(`The setup has no solver number ${solverIndex + 1}`);
      const cached = await drive(this.solverCache.prepare(setup, spec), watch);
      return drive(work({ ...cached, setup, solverIndex, arena }), watch);
    });
  }

  findings(setup: Setup, watch?: Watch): Promise<Sought> {
    return this.enqueue(async (arena) => {
      if (!hasFindings(setup)) return { notes: [] };
      const problem = await drive(this.solverCache.problemOf(setup), watch);
      return drive(seekFindings(arena, setup, problem), watch);
    });
  }

  private enqueue<Result>(work: (arena: Arena) => Promise<Result>): Promise<Result> {
    return this.queue.run(async () => {
      const arena = this.runtime.arena.child();
      try {
        return await work(arena);
      } finally {
        arena.release();
        this.solverCache.tidy();
      }
    });
  }

  /** Forgets the problem and the prepared solvers, once the calls so far have ended. */
  clear(): Promise<void> {
    return this.queue.run(() => this.solverCache.clear());
  }

  dispose(): void {
    this.runtime.stop();
  }
}
