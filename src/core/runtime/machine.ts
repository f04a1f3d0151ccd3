import { Arena } from './arena.ts';
import { bindKernels } from './bindings.ts';
import { Heap } from './heap.ts';
import { PAGE } from './job-layout.ts';
import { instantiate, stopThreads, type SpawnThread } from './team.ts';

/** All that 32-bit WebAssembly can address. */
export const MEMORY_LIMIT = 2 ** 32;

export interface ThreadOptions {
  /** Threads for one solve, the calling one included. More than one needs `spawnThread`. Results do not depend on it. */
  threads?: number;
  spawnThread?: SpawnThread;
}

export interface Runtime {
  arena: Arena;
  heap: Heap;
  /** Ends the threads. The memory goes back to the system once nothing refers to it. */
  stop: () => void;
}

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const { binary } = await import('../generated/binary.ts');
  return WebAssembly.compile(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
}

/** Shared memory reserves its maximum at once, which phones may refuse. It may be used by one thread on any page. */
function createMemory(maximum = MEMORY_LIMIT / PAGE): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 64, maximum, shared: true });
  } catch (error) {
    if (maximum <= 2048) throw error;
    return createMemory(maximum / 2);
  }
}

export async function startRuntime({ threads: wanted = 1, spawnThread }: ThreadOptions = {}): Promise<Runtime> {
  const module = await (compiled ??= compile());
  const memory = createMemory();
  const kernels = bindKernels(await instantiate(module, memory), memory);
  const threads = spawnThread ? wanted : 1;
  // Tasks go to whichever threads are there, so one that fails to start costs only time.
  await Promise.allSettled(
    Array.from({ length: threads - 1 }, async (_, k) => spawnThread?.({ module, memory, thread: k + 1 })),
  );
  const heap = new Heap(memory);
  return { arena: new Arena({ heap, kernels, threads }), heap, stop: () => stopThreads(memory) };
}
