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

test('the example of the setup format runs', () => expect(followPage('setup.md', place)).toBe(1));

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
