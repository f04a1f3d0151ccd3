import { InputError } from '../shared/errors.ts';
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

export interface RuntimeOptions extends ThreadOptions {
  /** The bytes that the memory may grow to, if the system grants so many. By default, the limit. */
  reserve?: number;
}

/** The system has no room for even a small memory. */
export class OutOfAddresses extends InputError {}

export interface Runtime {
  arena: Arena;
  heap: Heap;
  /** Ends the threads. The memory goes back to the system once nothing refers to it. */
  stop: () => void;
}

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === 'undefined')
    throw new Error('The solvers need WebAssembly, which is missing or turned off');
  const { binary } = await import('../generated/binary.ts');
  return WebAssembly.compile(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
}

export const compileKernels = () => (compiled ??= compile());

const FIRST_PAGES = 64;
const FEWEST_PAGES = 256;

/** Shared memory reserves its maximum at once, which phones may refuse. It may be used by one thread on any page. */
function createMemory(bytes: number): { memory: WebAssembly.Memory; reserved: number } {
  for (let maximum = Math.ceil(bytes / PAGE); maximum >= FEWEST_PAGES; maximum = Math.floor(0.75 * maximum)) {
    try {
      const memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum, shared: true });
      return { memory, reserved: maximum * PAGE };
    } catch {
      continue;
    }
  }
  throw new OutOfAddresses('Out of memory: the system has none left for the solver. Close other tabs or programs');
}

export async function startRuntime(options: RuntimeOptions = {}): Promise<Runtime> {
  const { threads: wanted = 1, spawnThread, reserve = MEMORY_LIMIT } = options;
  const module = await compileKernels();
  const { memory, reserved } = createMemory(reserve);
  const kernels = bindKernels(await instantiate(module, memory), memory);
  const threads = spawnThread ? wanted : 1;
  // Tasks go to whichever threads are there, so one that fails to start costs only time.
  await Promise.allSettled(
    Array.from({ length: threads - 1 }, async (_, k) => spawnThread?.({ module, memory, thread: k + 1 })),
  );
  const heap = new Heap(memory, reserved);
  return { arena: new Arena({ heap, kernels, threads }), heap, stop: () => stopThreads(memory) };
}
