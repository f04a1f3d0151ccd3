import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test('no link takes more than 10 s of processor time or 256 MB of heap, or fails without a clear message', () => {
  const args = ['--max-old-space-size=256', '--import', 'tsx', join(import.meta.dirname, 'fuzz-links.ts')];
  const report = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', timeout: 100_000 }));
  expect(report.faults).toEqual([]);
  expect(report.slowest.seconds, report.slowest.name).toBeLessThan(10);
  // Typed arrays are outside the heap.
  expect(report.megabytes).toBeLessThan(512);
  expect(report.read).toBeGreaterThan(50);
  expect(report.refused).toBeGreaterThan(500);
});
