import { wrap, type Remote } from 'comlink';
import './posting.ts';

export class WorkerLost extends Error {
  override name = 'WorkerLost';
}

/** A Comlink worker that starts when first needed, and again after it has crashed or been ended. */
export class Restartable<Api> {
  private live?: { worker: Worker; remote: Remote<Api>; calls: Set<(reason: Error) => void> };
  private readonly create: () => Worker;

  constructor(create: () => Worker) {
    this.create = create;
  }

  start() {
    if (this.live) return this.live;
    const worker = this.create();
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (this.live?.worker === worker) this.end(event.message || 'it could not be loaded');
    });
    return (this.live = { worker, remote: wrap<Api>(worker), calls: new Set<(reason: Error) => void>() });
  }

  /** Calls under way reject with WorkerLost. */
  end(cause = 'it was replaced'): void {
    const { live } = this;
    this.live = undefined;
    live?.worker.terminate();
    live?.calls.forEach((reject) => reject(new WorkerLost(`A background worker stopped: ${cause}`)));
  }

  call<Result>(work: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    const { remote, calls } = this.start();
    return new Promise((resolve, reject) => {
      calls.add(reject);
      void work(remote)
        .then(resolve, reject)
        .finally(() => calls.delete(reject));
    });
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
