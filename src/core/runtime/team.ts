// The threads that share one memory and run the kernels' tasks together.
import type { KernelExports } from './bindings.ts';
import { EPOCH, STOPPED } from './job-layout.ts';

/** What a new thread needs. It can be posted to a worker. */
export interface ThreadStart {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  thread: number;
}

/** Starts a worker that calls `serveThread(start)`, and resolves once that worker is running. */
export type SpawnThread = (start: ThreadStart) => Promise<void>;

export async function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Promise<KernelExports> {
  const instance = await WebAssembly.instantiate(module, { env: { memory } });
  return instance.exports as unknown as KernelExports;
}

export function stopThreads(memory: WebAssembly.Memory): void {
  const words = new Int32Array(memory.buffer, 0, 64);
  Atomics.store(words, STOPPED / 4, 1);
  Atomics.add(words, EPOCH / 4, 1);
  Atomics.notify(words, EPOCH / 4);
}

/** Blocks the calling worker, taking tasks, until the team is stopped. `onReady` is called just before. */
export async function serveThread({ module, memory, thread }: ThreadStart, onReady?: () => void): Promise<void> {
  const { serve } = await instantiate(module, memory);
  onReady?.();
  try {
    serve(thread);
  } finally {
    // If this thread has failed, the first must not wait for its task.
    stopThreads(memory);
  }
}
