import { expect, test } from 'vitest';
import { spawnThread } from '../../src/cli/shared/threads.ts';
import { run } from '../../src/experiment/engine/run.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';

test('the interface iteration and auxiliary space multigrid give the same bits on one thread and on three', async () => {
  const setup = parseSetup({
    mesh: { cells: [256, 160], element: 'q1' },
    medium: { kind: 'log-uniform' },
    maxIterations: 2,
    solvers: [{ kind: 'substructuring' }, { kind: 'asmg', variant: 'I' }, { kind: 'asmg', cycle: 'V', innerSteps: 2 }],
  });
  const resultsOn = async (threads: number) =>
    (await run(setup, { threads, spawnThread })).runs.map(({ history, solution }) => ({ history, solution }));
  expect(await resultsOn(3)).toEqual(await resultsOn(1));
});
