import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

// In a process of its own, so that a hang or a runaway allocation fails the test.
test('a damaged file gives a positive medium or a one-line refusal, within caps on time and memory', () => {
  const script = [join(import.meta.dirname, 'fuzz-readers.ts'), '1', '400'];
  const output = execFileSync(process.execPath, ['--max-old-space-size=256', '--import', 'tsx', ...script], {
    timeout: 60_000,
  });
  const { accepted, refused, faults, megabytes } = JSON.parse(output.toString());
  expect(faults).toEqual([]);
  expect(Math.min(accepted, refused)).toBeGreaterThan(500);
  expect(megabytes).toBeLessThan(500);
});
