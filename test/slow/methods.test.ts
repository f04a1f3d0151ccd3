import { expect, test } from 'vitest';
import { counts, expectClose, runs, solution } from '../support/lab.ts';
import { aarnesHou, fourCycles, krausLymbery } from '../methods/paper-setups.ts';

test('at 1/H = 32 the multiscale interface iteration stays fast, and gives the direct solution', async () => {
  const input = aarnesHou(32, { pattern: 'high-core', power: 3 });
  const [multiscale, bilinear] = await counts(input);
  expect(multiscale).toBeLessThanOrEqual(14);
  expect(bilinear).toBeGreaterThan(3 * multiscale);
  expectClose(
    await solution({ ...input, tolerance: 1e-8 }),
    await solution({ ...input, solvers: [{ kind: 'direct' }] }),
    1e-6,
  );
});

test.each(['random', 'stiff'])(
  'on level 6 at contrast 1e6, with %s inclusions, variant II beats variant I',
  async (inclusions) => {
    const [firstV, secondV, , secondW] = await counts(krausLymbery(256, { inclusions }));
    expect(secondV).toBeLessThanOrEqual(9);
    expect(secondW).toBeLessThanOrEqual(8);
    expect(firstV).toBeGreaterThanOrEqual(secondV + 2);
  },
);

test('on level 7 the W-cycle of variant II stays flat', async () => {
  const [run] = await runs({ ...krausLymbery(512, {}), solvers: [fourCycles[3]] });
  expect(run.status).toBe('converged');
  expect(run.iterations).toBeLessThanOrEqual(8);
});
