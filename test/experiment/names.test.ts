import { expect, test } from 'vitest';
import { differingSettings, methodNames, refusalOf } from '../../src/experiment/setup/methods.ts';
import { sameSettings } from '../../src/experiment/setup/same-settings.ts';
import { parseSetup, solverSchema } from '../../src/experiment/setup/setup.ts';
import { presets } from '../../src/ui/features/sidebar/presets.ts';
import { cells, counts, schwarz } from '../support/lab.ts';

const names = (...solvers) => methodNames(parseSetup({ solvers }));
const geneo = schwarz('geneo', { ...cells(2), correction: 'hybrid' });
const partition = (seed) => ({ subdomains: { kind: 'partition', seed } });

test('names stay short where nothing else differs', () => {
  expect(methodNames(parseSetup({}))).toEqual(['Linear', 'Multiscale', 'Energy-minimising']);
  expect(names({ ...geneo, coarseSpace: { kind: 'linear' } }, geneo, { kind: 'amg' })).toEqual([
    'Linear',
    'GenEO',
    'Algebraic multigrid',
  ]);
});

test('a setting that has no effect is not named', () => {
  expect(names(schwarz('none'), schwarz('linear', { correction: 'hybrid' }))).toEqual(['One-level', 'Linear']);
  const deflated = { correction: 'deflation' };
  expect(names(schwarz('linear', { ...deflated, start: 'coarse' }), schwarz('gdsw', deflated))).toEqual([
    'Linear',
    'GDSW',
  ]);
  expect(names({ kind: 'asmg', variant: 'I', innerSteps: 3 }, { kind: 'asmg' })).toEqual([
    'ASMG, variant I',
    'ASMG, variant II',
  ]);
});

test.each([
  [schwarz('multiscale'), geneo, 'Multiscale, patches, additive | GenEO, 2 layers, hybrid'],
  [schwarz('linear'), { ...geneo, name: 'Mine' }, 'Linear, patches, additive | Mine'],
  [schwarz('none', { localSolves: 'restricted' }), schwarz('linear'), 'One-level, RAS | Linear, ASM'],
  [
    schwarz('linear', partition(1)),
    schwarz('gdsw', partition(2)),
    'Linear, partition seed = 1 | GDSW, partition seed = 2',
  ],
  [schwarz('linear', { start: 'coarse' }), { kind: 'jacobi' }, 'Linear, coarse start | Jacobi CG'],
  [schwarz('linear'), { kind: 'asmg', start: 'random' }, 'Linear, zero start | ASMG, random start'],
  [
    schwarz({ kind: 'energy-minimising', tolerance: 0.12 }),
    schwarz({ kind: 'energy-minimising', tolerance: 0.14 }),
    'Energy-minimising, to 1.2e-1 | Energy-minimising, to 1.4e-1',
  ],
])('names state what differs: %#', (first, second, expected) => {
  expect(names(first, second).join(' | ')).toBe(expected);
});

test('no two methods share a name', () => {
  const direct = (name) => ({ kind: 'direct', name });
  expect(names(direct('A'), direct('A (2)'), direct('A'))).toEqual(['A', 'A (2)', 'A (3)']);
});

test('the same settings are those of the preferred method', async () => {
  const base = { mesh: { cells: [32, 32] } };
  const setup = parseSetup({ ...base, solvers: [schwarz('multiscale'), geneo, { kind: 'direct' }] });
  const { solvers } = sameSettings(setup, 1);
  expect(methodNames({ solvers })).toEqual(['Multiscale', 'GenEO', 'Sparse direct']);
  const byHand = [{ ...geneo, coarseSpace: { kind: 'multiscale' } }, geneo, { kind: 'direct' }];
  expect(await counts({ ...base, solvers })).toEqual(await counts({ ...base, solvers: byHand }));
  expect(sameSettings(setup, 0).solvers[1]).toEqual(solverSchema.parse(schwarz('geneo')));
  expect(sameSettings(setup, 2).model).toBe(1);
  expect(sameSettings({ ...setup, solvers }, 0)).toBeUndefined();
});

test('whichever preset is preferred, nothing differs afterwards and all can run', async () => {
  const offered = Object.values(presets).flatMap((group) =>
    group.flatMap(({ label, spec }) => (label.endsWith('…') ? [] : spec)),
  );
  const solvers = [...offered, schwarz('linear', { start: 'coarse' }), { kind: 'asmg', start: 'random', cycle: 'V' }];
  // They are more than a Setup may hold.
  const small = { mesh: { cells: [16, 16] }, maxIterations: 3 };
  const setup = { ...parseSetup(small), solvers: solvers.map((solver) => solverSchema.parse(solver)) };
  for (const preferred of solvers.keys()) {
    const same = sameSettings(setup, preferred).solvers;
    expect([...differingSettings(same)]).toEqual([]);
    const runnable = same.filter((_, k) => !refusalOf(setup, setup.solvers[k]));
    for (const some of [runnable.slice(0, 20), runnable.slice(20)]) {
      await expect(counts({ ...small, solvers: some })).resolves.toHaveLength(some.length);
    }
  }
});

test('settings with which another method would run out of memory are passed over', () => {
  const solvers = [schwarz('geneo', cells(1)), schwarz('linear', cells(16))];
  const setup = parseSetup({ mesh: { cells: [1024, 1024] }, coarseMesh: { ratio: 16 }, solvers });
  expect(setup.solvers.map((solver) => refusalOf(setup, solver))).toEqual([undefined, undefined]);
  expect(sameSettings(setup, 1).model).toBe(0);
});
