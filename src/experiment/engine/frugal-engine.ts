// Shared memory reserves its largest size at once, and iOS 16 and 17 have about 2 GB of addresses for all buffers.
import { MEMORY_LIMIT, OutOfAddresses, type ThreadOptions } from '../../core/runtime/machine.ts';
import { clamp } from '../../core/shared/range.ts';
import { bytesFor } from '../setup/methods.ts';
import type { Setup } from '../setup/setup.ts';
import { Engine } from './engine.ts';

const LEAST_BYTES = 128 * 2 ** 20;

/** Twice the estimate leaves room for the reference solution, and for the methods that are kept. */
function reservationFor(setup: Setup): number {
  const estimate = Math.max(...setup.solvers.map((solver) => bytesFor(setup, solver)));
  return clamp(2 ** Math.ceil(Math.log2(2 * estimate)), LEAST_BYTES, MEMORY_LIMIT);
}

/** An engine that reserves what its jobs need, and is replaced by a larger one when a job needs more. */
export class FrugalEngine {
  /** The last job lacked memory that the browser would not give. Ending other workers may free it. */
  isCrowded = false;
  private current?: { engine: Engine; asked: number; threads: number };
  private readonly spawnThread: ThreadOptions['spawnThread'];

  constructor(spawnThread?: ThreadOptions['spawnThread']) {
    this.spawnThread = spawnThread;
  }

  get bytes(): number {
    return this.current?.engine.bytes ?? 0;
  }

  /** `work` may be started more than once. Without `threads`, the engine keeps those that it has. */
  async run<Result>(setup: Setup, work: (engine: Engine) => Promise<Result>, threads?: number): Promise<Result> {
    this.isCrowded = false;
    for (let bytes = reservationFor(setup); ;) {
      const { engine, asked } = await this.engineWith(bytes, threads ?? this.current?.threads ?? 1);
      // A job may put up with a lack of memory, as by doing without the reference, so its outcome does not tell.
      const { shortages } = engine;
      const outcome = work(engine);
      await outcome.catch(() => {});
      if (engine.shortages === shortages || engine.reserved === MEMORY_LIMIT) return outcome;
      this.isCrowded = engine.reserved < asked;
      if (this.isCrowded) return outcome;
      bytes = Math.min(2 * asked, MEMORY_LIMIT);
    }
  }

  private async engineWith(reserve: number, threads: number) {
    if (this.current && this.current.asked >= reserve && this.current.threads === threads) return this.current;
    this.current?.engine.dispose();
    this.current = undefined;
    try {
      const engine = await Engine.create({ threads, spawnThread: this.spawnThread, reserve });
      return (this.current = { engine, asked: reserve, threads });
    } catch (error) {
      this.isCrowded = error instanceof OutOfAddresses;
      throw error;
    }
  }
}
