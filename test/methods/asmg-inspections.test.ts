import { describe, expect, test } from 'vitest';
import { buildMedium } from '../../src/experiment/setup/medium.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { engine, expectClose } from '../support/lab.ts';
import { fourCycles, krausLymbery } from './paper-setups.ts';

describe('the inspections', () => {
  const setup = parseSetup({ ...krausLymbery(32, {}), solvers: [...fourCycles.slice(0, 2), { kind: 'direct' }] });

  test('list the levels', async () => {
    const levels = (await engine.inspect(setup, 0, 'asmgLevels', {}))!;
    expect(levels.map(({ unknowns, windows }) => [unknowns, windows])).toEqual([
      [961, [7, 7]],
      [225, [3, 3]],
      [49, null],
    ]);
    expect(await engine.inspect(setup, 2, 'asmgLevels', {})).toBeNull();
  });

  test.each([0, 1])('give windows on level %i whose weights sum to 1', async (level) => {
    const sums = new Map<string, number>();
    const stride = 4 << level;
    for (let y = stride; y < 32; y += stride) {
      for (let x = stride; x < 32; x += stride) {
        const { window, nodes } = (await engine.inspect(setup, 0, 'asmgWindow', { at: [x + 1, y - 1], level }))!;
        expect(window).toEqual({ x: x - stride, y: y - stride, width: 2 * stride, height: 2 * stride });
        for (const { at, role, weight } of nodes)
          if (role === 'fine') sums.set(at.join(), (sums.get(at.join()) ?? 0) + weight);
      }
    }
    expectClose([...sums.values()], Array(level ? 225 - 49 : 961 - 225).fill(1), 1e-12);
  });

  test('give basis functions, of which variant II’s has the least energy', async () => {
    const pictures = [];
    for (const index of [0, 1])
      pictures.push((await engine.inspect(setup, index, 'asmgBasis', { at: [13.6, 18], level: 1 }))!);
    for (const { anchor, values, nodes } of pictures) {
      expect(anchor).toEqual([14, 18]);
      expect(values[nodes.indexOf(18 * 33 + 14)]).toBe(1);
    }
    expect(pictures[1].energy).toBeLessThan(pictures[0].energy);
    expect((await engine.inspect(setup, 0, 'asmgBasis', { at: [-5, 99], level: 9 }))!.anchor).toEqual([4, 28]);
  });
});

test('the three distributions share a background, and differ in 25 discs', () => {
  const [none, random, stiff] = ['none', 'random', 'stiff'].map(
    (inclusions) => buildMedium(parseSetup(krausLymbery(100, { inclusions }))).alpha,
  );
  const inDiscs = [...none.keys()].filter((k) => stiff[k] !== none[k]);
  expect(inDiscs.length / none.length).toBeCloseTo(25 * Math.PI * 0.06 ** 2, 2);
  expect(new Set(inDiscs.map((k) => stiff[k]))).toEqual(new Set([1e6]));
  expect(new Set(inDiscs.map((k) => random[k])).size).toBe(25);
  expect(none.reduce((sum, value) => sum + Math.log10(value), 0) / none.length).toBeCloseTo(3, 1);
});
