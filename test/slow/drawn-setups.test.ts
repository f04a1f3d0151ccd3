import { expect, test } from 'vitest';
import { checkSetups } from '../properties/check-setup.ts';

test('5,000 drawn setups end in the right solution, an honest failure or a refusal', async () => {
  const tally = await checkSetups(0, 5000);
  console.log(tally);
  expect(tally.converged).toBeGreaterThan(3300);
});
