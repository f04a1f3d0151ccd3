// Results to the last bit, for changes that should alter none. After one that should, record them again with `-u`.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { solvers } from '../../src/core/catalogue.ts';
import { media } from '../../src/core/media/registry.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { writeBundle } from '../../src/formats/bundle/bundle.ts';
import { drawFlow, drawSetup } from '../properties/arbitrary-setups.ts';
import { engine } from '../support/lab.ts';
import { nameOfVariant, variantsOf } from '../support/variants.ts';

const PARTS = ['matrices', 'bases', 'histories', 'fields'];
const bytesOf = (array) => Uint8Array.from(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
const arraysOf = (matrix) => ['starts', 'indices', 'values'].flatMap((key) => matrix?.[key] ?? []);

async function hashesOf(inputs) {
  const hashes = Object.fromEntries(PARTS.map((part) => [part, createHash('sha256')]));
  const addFields = (files) => {
    for (const [path, bytes] of Object.entries(files)) if (/\.(npy|vtk|mtx)$/.test(path)) hashes.fields.update(bytes);
  };
  for (const input of inputs) {
    try {
      const setup = parseSetup(input);
      const { runs, flow } = await writeBundle(setup, addFields, { engine, errors: true });
      hashes.histories.update(
        JSON.stringify([flow, Object.entries({ ...runs[0], seconds: 0 }).sort(([a], [b]) => a.localeCompare(b))]),
      );
      const { matrix, load, basis, subdomains } = await engine.inspect(setup, 0, 'matrices', {});
      for (const array of [...arraysOf(matrix), load]) hashes.matrices.update(bytesOf(array));
      for (const array of [...arraysOf(basis), ...arraysOf(subdomains)]) hashes.bases.update(bytesOf(array));
    } catch (error) {
      if (error.name !== 'InputError') throw error;
      hashes.histories.update(error.message);
    }
  }
  return PARTS.map((part) => hashes[part].digest('hex').slice(0, 10)).join(' ');
}

const everyMedium = variantsOf(media);
const onEveryMedium = (solver) =>
  everyMedium.flatMap((medium) => [
    { mesh: { cells: [32, 24] }, medium, maxIterations: 300, solvers: [solver] },
    {
      mesh: { cells: [32, 24], size: [3, 2], element: 'q1' },
      coarseMesh: { ratio: 5, shape: 'squares' },
      boundary: { kind: 'left-to-right' },
      medium,
      maxIterations: 300,
      solvers: [solver],
    },
  ]);
const larger = (solver) =>
  ['p1', 'q1'].map((element) => ({
    mesh: { cells: [136, 96], element },
    medium: { kind: 'log-normal', variance: 4 },
    maxIterations: 100,
    solvers: [solver],
  }));
const hundred = (draw, first) => Array.from({ length: 100 }, (_, k) => draw(first + k));

// Other versions of Node, and other processors, round exp and pow differently.
test.runIf(process.arch === 'x64' && process.version.startsWith('v20.'))('no result has changed', async () => {
  const groups = [
    ...variantsOf(solvers).map((solver) => [nameOfVariant(solver), [...onEveryMedium(solver), ...larger(solver)]]),
    ...[0, 100, 200, 300, 400, 500, 600, 700].map((first) => [`setups from ${first}`, hundred(drawSetup, first)]),
    ...[0, 100].map((first) => [`flows from ${first}`, hundred(drawFlow, first)]),
  ];
  const lines = [
    PARTS.map((part) => part.padEnd(10))
      .join(' ')
      .trim(),
  ];
  for (const [name, inputs] of groups) lines.push(`${await hashesOf(inputs)} ${name}`);
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('hashes.txt');
});
