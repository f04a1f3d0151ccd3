import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { binary } from '../../src/core/generated/binary.ts';
import { bindKernels } from '../../src/core/runtime/bindings.ts';
import { HEAP_START } from '../../src/core/runtime/job-layout.ts';
import { instantiate } from '../../src/core/runtime/team.ts';

/** Words of the job, as in kernels/support/job.ts, and one in which the slow thread notes its claim. */
const [CLAIMED, UNCLAIMED, FINISHED] = [0, 16, 32];
const SLOW_THREAD = `
  const { parentPort, workerData: words } = require('node:worker_threads');
  parentPort.postMessage('ready');
  while (Atomics.load(words, ${UNCLAIMED}) <= 0 || Atomics.sub(words, ${UNCLAIMED}, 1) <= 0);
  Atomics.store(words, ${CLAIMED}, 1);
  Atomics.wait(words, ${CLAIMED}, 1, 500);
  Atomics.add(words, ${FINISHED}, 1);`;

test('a job waits for a slow thread, in code that is not yet optimised too', async () => {
  const memory = new WebAssembly.Memory({ initial: 256, maximum: 256, shared: true });
  const words = new Int32Array(memory.buffer, 0, 64);
  const x = new Float64Array(memory.buffer, HEAP_START, 1e6);
  const worker = new Worker(SLOW_THREAD, { eval: true, workerData: words });
  await once(worker, 'message');
  for (let attempt = 0; !Atomics.load(words, CLAIMED); attempt++) {
    // A custom section makes the module new to the engine, which would otherwise reuse its optimised code.
    const module = await WebAssembly.compile(
      Buffer.concat([Buffer.from(binary, 'base64'), Buffer.of(0, 2, 0, attempt)]),
    );
    bindKernels(await instantiate(module, memory), memory).dot(x.length, x.length / 100, x, x);
    expect(Atomics.load(words, FINISHED)).toBe(100);
  }
});
