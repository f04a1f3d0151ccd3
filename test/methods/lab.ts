import { afterAll, expect } from 'vitest';
import { Engine } from '../../src/experiment/engine.ts';
import { parseSetup, type SetupInput } from '../../src/experiment/setup.ts';

/** One engine for a test file, which takes Setups as a user writes them. */
export async function openLab() {
  const engine = await Engine.create();
  afterAll(() => engine.dispose());
  async function solveAll(input: SetupInput) {
    const setup = parseSetup(input);
    const results = [];
    for (const index of setup.solvers.keys()) results.push(await engine.solve(setup, index));
    return results;
  }
  return {
    engine,
    solveAll,
    counts: async (input: SetupInput) => (await solveAll(input)).map(({ iterations }) => iterations),
    solution: async (input: SetupInput, index = 0) =>
      (await engine.inspect(parseSetup(input), index, 'solution', {})).values,
  };
}

export const largest = (values: ArrayLike<number>) =>
  Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Equal to within this share of the largest expected entry. */
export function expectClose(found: ArrayLike<number>, expected: ArrayLike<number>, share: number) {
  expect(found.length).toBe(expected.length);
  expect(largest(Array.from(found, (value, k) => value - expected[k]))).toBeLessThanOrEqual(share * largest(expected));
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
