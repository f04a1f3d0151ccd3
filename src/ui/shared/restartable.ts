import { wrap, type Remote } from 'comlink';
import '../../browser/messaging/posting.ts';
import { startWorker } from '../../browser/messaging/start-worker.ts';

export class WorkerLost extends Error {
  override name = 'WorkerLost';
}

class WorkerNotLoaded extends WorkerLost {}

/** A Comlink worker that starts when first needed, and again after it has crashed or been ended. */
export class Restartable<Api> {
  /** How workers are started. When one cannot be loaded, the next takes the other way. */
  private static throughBlob = false;
  private live?: { worker: Worker; remote: Remote<Api>; calls: Set<(reason: Error) => void> };
  private readonly script: string;
  private readonly onMessage?: (event: MessageEvent) => void;

  /** `script` comes from an import that ends in `?worker&url`. */
  constructor(script: string, onMessage?: (event: MessageEvent) => void) {
    this.script = script;
    this.onMessage = onMessage;
  }

  start() {
    if (this.live) return this.live;
    const way = Restartable.throughBlob;
    const worker = startWorker(this.script, way);
    if (this.onMessage) worker.addEventListener('message', this.onMessage);
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (this.live?.worker !== worker) return;
      if (event.message) return this.end(event.message);
      Restartable.throughBlob = !way;
      this.stop(new WorkerNotLoaded('A background worker stopped: it could not be loaded'));
    });
    return (this.live = { worker, remote: wrap<Api>(worker), calls: new Set<(reason: Error) => void>() });
  }

  /** Calls under way reject with WorkerLost. */
  end(cause = 'it was replaced'): void {
    this.stop(new WorkerLost(`A background worker stopped: ${cause}`));
  }

  private stop(reason: WorkerLost): void {
    const { live } = this;
    this.live = undefined;
    live?.worker.terminate();
    live?.calls.forEach((reject) => reject(reason));
  }

  private attempt<Result>(work: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    const { remote, calls } = this.start();
    return new Promise((resolve, reject) => {
      calls.add(reject);
      void work(remote)
        .then(resolve, reject)
        .finally(() => calls.delete(reject));
    });
  }

  async call<Result>(work: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    try {
      return await this.attempt(work);
    } catch (error) {
      if (error instanceof WorkerNotLoaded) return this.attempt(work);
      throw error;
    }
  }

  /** Tries once more, in a new worker, if this one is lost. */
  async insist<Result>(work: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    try {
      return await this.call(work);
    } catch (error) {
      if (error instanceof WorkerLost) return this.call(work);
      throw error;
    }
  }
}
