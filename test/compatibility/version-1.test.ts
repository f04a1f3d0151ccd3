// A failure here means that somebody's link or file has changed its meaning. Mend the code, not the fixture.
import { expect, test } from 'vitest';
import { decodeLink } from '../../src/experiment/link/link.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { engine } from '../support/lab.ts';
import { files } from './cases.ts';
import { fingerprint } from './fingerprint.ts';
import fixtures from './version-1.json' with { type: 'json' };

test('every medium and method has a fixture: run `npm run freeze`', () => {
  expect(fixtures.map(({ file }) => file)).toEqual(expect.arrayContaining(files));
});

test.each(fixtures.map((fixture) => [JSON.stringify(fixture.file).slice(0, 200), fixture]))(
  '%s',
  async (_, { file, link, setup, results }) => {
    expect(parseSetup(file)).toMatchObject(setup);
    expect(decodeLink(link)).toEqual(parseSetup(file));
    const { alpha, runs } = await fingerprint(parseSetup(file), engine);
    expect(alpha / results.alpha).toBeCloseTo(1, 11);
    results.runs.forEach(({ status, iterations, coarseDimension, peak, firstResidual }, k) => {
      expect(runs[k]).toMatchObject({ status, coarseDimension });
      // Another order of summation may move a count a little, and nothing else.
      expect(Math.abs(runs[k].iterations - iterations)).toBeLessThanOrEqual(Math.max(1, 0.04 * iterations));
      expect(runs[k].peak / peak).toBeCloseTo(1, 4);
      expect(runs[k].firstResidual / firstResidual).toBeCloseTo(1, 4);
    });
  },
);
