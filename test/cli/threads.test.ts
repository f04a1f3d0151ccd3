import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { defaultThreads, spawnThread } from '../../src/cli/shared/threads.ts';
import { run } from '../../src/experiment/engine/run.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';

const setup = parseSetup({
  mesh: { cells: [300, 260] },
  medium: { kind: 'log-normal', seed: 3 },
  maxIterations: 12,
  solvers: [
    { kind: 'schwarz', coarseSpace: { kind: 'energy-minimising' }, correction: 'hybrid' },
    { kind: 'schwarz', subdomains: { kind: 'extended-cells', layers: 2 }, localSolves: 'restricted' },
    { kind: 'direct' },
  ],
});

async function runOn(threads) {
  let started = 0;
  const solutions = [];
  const { runs } = await run(setup, {
    threads,
    spawnThread: (start) =>
      spawnThread(start).then(() => {
        started++;
      }),
    async afterEach(_, solver, engine) {
      const { values } = await engine.inspect(setup, solver, 'solution', {});
      solutions.push(createHash('sha256').update(values).digest('hex'));
    },
  });
  // A run goes on without a thread that fails to start, which would make this test empty.
  expect(started).toBe(threads - 1);
  return { solutions, runs: runs.map((result) => ({ ...result, seconds: undefined })) };
}

test('results are the same to the bit on 1, 2 and 3 threads', async () => {
  const alone = await runOn(1);
  expect(await runOn(2)).toEqual(alone);
  expect(await runOn(3)).toEqual(alone);
});

test('by default a small mesh has one thread, and none has more than four', () => {
  expect(defaultThreads(parseSetup({}))).toBe(1);
  expect(defaultThreads(parseSetup({ mesh: { cells: [2048, 2048] } }))).toBeLessThanOrEqual(4);
});
