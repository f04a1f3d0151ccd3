import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { REFERENCE, referenceText } from '../../scripts/reference.ts';
import { iterate } from '../../src/core/krylov/iterate.ts';
import { coarseSpaces } from '../../src/core/methods/coarse-spaces/registry.ts';
import { contextOf } from '../../src/core/methods/context.ts';
import { schwarz as solver } from '../../src/core/methods/schwarz/solver.ts';
import { finish } from '../../src/core/shared/steps.ts';
import { followPage, projectText as read, ROOT, workspace } from '../cli/workspace.ts';
import { examine, runs, schwarz } from '../support/lab.ts';

const place = workspace();

test('the reference is up to date: run `npm run reference`', async () =>
  expect(read(REFERENCE)).toBe(await referenceText()));

test.each(['setup.md', 'classical.md', 'non-overlapping.md'])('the example of %s runs', (page) =>
  expect(followPage(page, place)).toBe(1),
);

test('the example of a user’s own problem has second order, and its flows balance', () => {
  expect(followPage('own-problems.md', place)).toBe(1);
  const { summary, runs: points } = JSON.parse(place.shell('schwarz-lab study order.json --json').stdout);
  const [first, ...orders] = summary.map(({ discretisationError }) => discretisationError.order);
  expect(first).toEqual({ maximum: null, l2: null });
  for (const { maximum, l2 } of orders) [maximum, l2].forEach((order) => expect(order).toBeCloseTo(2, 1));
  // The left side takes -2 cos y.
  expect(points[2].balance.left).toBeCloseTo(-2 * Math.sin(1), 3);
  expect(Object.values(points[2].balance).reduce((sum, flow) => sum + flow)).toBeCloseTo(0, 10);
});

test('a study sweeps a name in a formula', () => {
  const layers = { mesh: { cells: [8, 8] }, medium: { kind: 'formula', alpha: 'if(x < 0.5, 1, c)' } };
  const study = { parameter: 'c', values: [3, 1e6] };
  place.write(
    'c.json',
    JSON.stringify({ ...layers, boundary: { kind: 'left-to-right' }, solvers: [{ kind: 'amg' }], study }),
  );
  const { runs: points } = JSON.parse(place.shell('schwarz-lab study c.json --json').stdout);
  expect(points.map(({ flow }) => flow.conductivity)).toEqual(
    study.values.map((c) => expect.closeTo(2 / (1 + 1 / c), 10)),
  );
});

test('the example of a loaded basis takes the count of the exported one', () => {
  expect(followPage('own-coarse-spaces.md', place)).toBe(1);
  const [built, loaded] = JSON.parse(place.shell('schwarz-lab run own.json --json').stdout).runs;
  expect(loaded).toMatchObject({ iterations: built.iterations, coarseDimension: built.coarseDimension });
});

test('the worked coarse space is the linear one at power 1, and a worse one at power 4', async () => {
  const source = /```ts\n(.*?)```/s.exec(read('docs/architecture.md'))[1];
  const file = join(place.folder, 'sharp.ts');
  const home = join(ROOT, 'src/core/methods/coarse-spaces');
  writeFileSync(
    file,
    source.replaceAll(/from '(.*)'/g, (_, path) => `from ${JSON.stringify(join(home, path))}`),
  );
  const { sharp } = await import(file);
  const input = { mesh: { cells: [64, 64] }, medium: { kind: 'blank' }, solvers: [schwarz('linear')] };
  const countAt = (power) =>
    examine(input, ({ setup, problem, arena }) => {
      coarseSpaces.push(sharp);
      try {
        const options = { ...setup.solvers[0], coarseSpace: { kind: 'sharp', power } };
        return finish(
          iterate(
            finish(
              solver.prepare(
                options,
                contextOf(arena, problem, () => {}),
              ),
            ).begin(arena),
            setup,
          ),
        ).iterations;
      } finally {
        coarseSpaces.pop();
      }
    });
  const [{ iterations }] = await runs(input);
  expect(await countAt(1)).toBe(iterations);
  expect(await countAt(4)).toBeGreaterThan(iterations);
});

test('every page is listed in the README, and every link leads somewhere', () => {
  const pages = readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []));
  expect(pages.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
  const broken = ['README.md', ...pages].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([\w./-]+)[^)]*\)/g)]
      .filter(([, target]) => !existsSync(join(ROOT, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
