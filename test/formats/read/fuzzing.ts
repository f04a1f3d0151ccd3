import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';

/** In a process of its own, so that a hang or a runaway allocation fails the test. */
export function expectNoFault(seed) {
  const script = [join(import.meta.dirname, 'fuzz-readers.ts'), String(seed), '120'];
  const output = execFileSync(process.execPath, ['--max-old-space-size=256', '--import', 'tsx', ...script], {
    timeout: 60_000,
  });
  const { accepted, refused, faults, megabytes } = JSON.parse(output.toString());
  expect(faults).toEqual([]);
  expect(Math.min(accepted, refused)).toBeGreaterThan(500);
  expect(megabytes).toBeLessThan(500);
}
