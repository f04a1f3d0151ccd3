// Other authors' files, which are not part of the repository, against the manifest that comes with them.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { run } from '../../src/experiment/engine/run.ts';
import { gridGeometryOf, parseSetup } from '../../src/experiment/setup/setup.ts';
import { statisticsOf } from '../../src/formats/read/support/contents.ts';
import { importMedium, previewImport } from '../../src/formats/read/import.ts';
import { readMediumFile } from '../../src/formats/read/registry.ts';

const folder = process.env.SAMPLE_MEDIA ?? join(import.meta.dirname, '../../../shared/data');
const manifest = join(folder, 'manifest.json');
const files = existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).files : [];
const bytesOf = (name) => new Uint8Array(readFileSync(join(folder, name)));
const open = (name) => readMediumFile(bytesOf(name), { name });

const WITHOUT_DIMENSIONS = /\.(geos|inc|mat)$/;

describe.skipIf(files.length === 0)('sample media', () => {
  test.each(files)('$file holds what the manifest says', async ({ file, truth }) => {
    const [{ name, values, shape }] = (await open(file)).variables;
    expect(shape).toEqual(WITHOUT_DIMENSIONS.test(file) ? undefined : truth.shape_nx_ny_nz);
    expect(name).toBe(truth.keyword ?? truth.variable ?? name);
    expect(values.length).toBe(truth.count);
    expect(statisticsOf(values)).toEqual({ min: truth.min, max: truth.max, missing: truth.nodata });
    // The one file with missing cells marks them with 0.
    const stored = values.map((value) => value || 0);
    expect([...stored.subarray(0, 3), stored.at(-1)]).toEqual([...truth.first3, truth.last]);
    const counts = new Map();
    for (const value of stored) counts.set(value, (counts.get(value) ?? 0) + 1);
    expect(counts.size).toBe(truth.distinct);
    expect(counts.get(0) ?? 0).toBe(truth.zeros);
    const positive = [...counts].filter(([value]) => value > 0);
    const logSum = positive.reduce((sum, [value, count]) => sum + count * Math.log(value), 0);
    const mean = Math.exp(logSum / positive.reduce((sum, [, count]) => sum + count, 0));
    expect(mean / truth.geomean_positive).toBeCloseTo(1, 10);
  });

  test.each(files)('$file becomes a valid Setup', async ({ file, truth }) => {
    const meaning = truth.negatives ? 'ln' : undefined;
    const choices = { shape: truth.shape_nx_ny_nz, meaning, zeros: 'smallest', missing: 'smallest' };
    const { mesh, medium } = importMedium(await open(file), choices);
    expect(parseSetup({ mesh, medium }).mesh.cells).toEqual(
      truth.shape_nx_ny_nz.filter((side) => side > 1).slice(0, 2),
    );
  });

  test.each(files)('$file is refused when it is cut short', async ({ file, truth }) => {
    const bytes = bytesOf(file);
    const cut = bytes.subarray(0, Math.floor(0.615 * bytes.length));
    const shape = WITHOUT_DIMENSIONS.test(file) ? truth.shape_nx_ny_nz : undefined;
    await expect(async () => previewImport(await readMediumFile(cut), { shape })).rejects.toThrow(/truncated/);
  });

  test('the Fortran-ordered array has its rows as NumPy shows them', async () => {
    const { file, truth } = files.find(({ truth }) => truth.fortran_order);
    expect([...previewImport(await open(file)).slice.values]).toEqual(truth.logical_array.flat());
  });

  test('layer 85 of SPE10 solves with its cells of 20 × 10 ft', async () => {
    const { file, truth } = files.find(({ truth }) => truth.layers);
    const { mesh, medium } = importMedium(await open(file), {
      shape: [60, 220, 2],
      layer: 1,
      cellWidth: 20,
      cellHeight: 10,
    });
    const { min, max, first3, last } = truth.layers.layer85_lines_1_13200;
    expect(gridGeometryOf(parseSetup({ mesh, medium })).grid).toMatchObject({ nx: 60, ny: 220, hx: 20, hy: 10 });
    expect(statisticsOf(medium.values)).toEqual({ min, max, missing: 0 });
    expect([...medium.values.slice(0, 3), medium.values.at(-1)]).toEqual([...first3, last]);

    const solvers = [{ kind: 'direct' }, { kind: 'schwarz', coarseSpace: { kind: 'energy-minimising' } }];
    const { runs } = await run(parseSetup({ mesh, medium, coarseMesh: { ratio: 10 }, tolerance: 1e-8, solvers }));
    expect(runs.map(({ status }) => status)).toEqual(['converged', 'converged']);
    expect(runs[1].solution.max / runs[0].solution.max).toBeCloseTo(1, 6);
  });
});
