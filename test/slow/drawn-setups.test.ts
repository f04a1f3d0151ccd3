import { expect, test } from 'vitest';
import { drawFlow } from '../properties/arbitrary-setups.ts';
import { checkSetups } from '../properties/check-setup.ts';

test('5,000 drawn setups end in the right solution, an honest failure or a refusal', async () => {
  const tally = await checkSetups(0, 5000);
  console.log(tally);
  expect(tally.converged).toBeGreaterThan(3300);
});

test('so do 2,000 drawn flows, at contrasts from 1e-10 to 1e10', async () => {
  const tally = await checkSetups(0, 2000, drawFlow);
  console.log(tally);
  expect(tally.converged).toBeGreaterThan(1500);
});
