import { describe, expect, test } from 'vitest';
import { controlsOf } from '../../../src/core/shared/options.ts';
import { decodeLink, encodeLink } from '../../../src/experiment/link/link.ts';
import { buildMedium } from '../../../src/experiment/setup/medium.ts';
import { remesh } from '../../../src/experiment/setup/remesh.ts';
import { gridGeometryOf, parseSetup } from '../../../src/experiment/setup/setup.ts';
import { importOptions } from '../../../src/formats/read/support/choices.ts';
import { resolveFileMedium } from '../../../src/formats/read/file-medium.ts';
import { importMedium, previewImport } from '../../../src/formats/read/import.ts';
import { otsuThreshold } from '../../../src/formats/read/meaning.ts';
import { writeMediumNpy } from '../../../src/formats/write/npy.ts';
import { npyFile, read } from './fixtures.ts';

const alpha = async (text, choices = {}) =>
  importMedium(await read(text), { firstRow: 'bottom', ...choices }).medium.values;

describe('slices', async () => {
  const block = await read(
    'DIMENS\n3 2 2 /\nDX\n12*20 /\nDY\n12*10 /\nDZ\n12*2 /\nPERMX\n1 2 3 4 5 6 7 8 9 10 11 12 /',
  );

  test.each([
    [{}, [1, 2, 3, 4, 5, 6], [60, 20]],
    [{ layer: 2, firstRow: 'top' }, [10, 11, 12, 7, 8, 9], [60, 20]],
    [{ firstColumn: 'right', cellHeight: 1 }, [3, 2, 1, 6, 5, 4], [60, 2]],
    [{ axes: 'swapped' }, [1, 4, 2, 5, 3, 6], [20, 60]],
    [{ plane: 'xz', layer: 2 }, [10, 11, 12, 4, 5, 6], [60, 4]],
    [{ plane: 'yz', layer: 3 }, [9, 12, 3, 6], [20, 4]],
    [{ shape: [4, 3], step: 2 }, [1, 3, 9, 11], [80, 30]],
  ])('%j', (choices, values, size) => {
    const { mesh, medium } = importMedium(block, choices);
    expect(parseSetup({ mesh, medium })).toMatchObject({ mesh: { size }, medium: { values } });
  });

  test('what is assumed is said, and what the file or the user settles is not', async () => {
    expect(Object.keys(previewImport(block).assumed)).toEqual(['layer', 'firstRow', 'meaning']);
    expect(previewImport(block, { plane: 'xz', layer: 1, meaning: 'alpha' }).assumed).toEqual({});
    const table = importMedium(await read('1,7\n3,4\n9,6'));
    expect(Object.keys(table.assumed)).toEqual(['variable', 'firstRow', 'cellWidth', 'meaning']);
    expect(table.medium.values).toEqual([9, 6, 3, 4, 1, 7]);
    expect(table.mesh.size[1]).toBe(1);
  });

  test("a preview's choices give the same medium again", async () => {
    const picture = await read('P2 2 2 255 0 85 170 0');
    expect(importMedium(picture, previewImport(picture).choices).medium).toEqual(importMedium(picture).medium);
  });

  test.each([
    [{ layer: 3 }, /no layer 3/],
    [{ variable: 'PORO' }, /no variable "PORO"; it has "PERMX"/],
    [{ shape: [2, 2] }, /needs 4 values, but the file has 12, which would fill 2 × 2 × 3/],
    [{ shape: [12, 1] }, /needs two each way/],
  ])('%j is refused', (choices, message) => expect(() => importMedium(block, choices)).toThrow(message));
});

describe('meanings', () => {
  test('logarithms', async () => {
    expect(await alpha('0 -2\n1 3', { meaning: 'log10' })).toEqual([1, 10 ** -2, 10, 1000]);
    expect(await alpha('0 -2\n1 3', { meaning: 'ln' })).toEqual([0, -2, 1, 3].map(Math.exp));
    await expect(async () => alpha('0 -2\n1 3')).rejects.toThrow(/has -2.*logarithms/);
    await expect(async () => alpha('0 -2\n1 3000', { meaning: 'ln' })).rejects.toThrow(/3000 gives an α outside/);
  });

  test('phases', async () => {
    expect(await alpha('0 5\n5 0', { phases: { 0: 1e-15, '5.0': 2 } })).toEqual([1e-15, 2, 2, 1e-15]);
    await expect(async () => alpha('0 5\n5 0', { phases: { 0: 1 } })).rejects.toThrow(/no α for the label 5/);
    expect(await alpha('P2 2 2 255 0 85 170 0')).toEqual([1, 1e3, 1e6, 1]);
    expect(await alpha('3 5\n6 0', { threshold: 5, above: 9 })).toEqual([1, 1, 9, 1]);
  });

  test.each([1, 1e-15])("Otsu's threshold parts two clusters at the scale %d", (scale) => {
    const values = Float64Array.from([10, 14, 20, 22, 30, 90, 95, 110, NaN], (value) => value * scale);
    expect(otsuThreshold(values) / scale).toBeCloseTo(60, 10);
  });

  test('zeros and missing cells are refused until a choice is made', async () => {
    const text = '0 1e-18\nnan 1e-12';
    await expect(async () => alpha(text)).rejects.toThrow(/1 of the slice's 4 cells is zero/);
    await expect(async () => alpha(text, { zeros: 'largest' })).rejects.toThrow(/is missing/);
    expect(await alpha(text, { zeros: 'largest', missing: 'smallest' })).toEqual([1e-12, 1e-18, 1e-18, 1e-12]);
    expect(await alpha(text, { zeroValue: 3, missingValue: 4 })).toEqual([3, 1e-18, 4, 1e-12]);
    await expect(async () => alpha('0 0\n0 0', { zeros: 'smallest' })).rejects.toThrow(/no cell has an α/);
  });
});

test('every choice that does not depend on the file has a control', () => {
  const controlled = controlsOf(importOptions).map(([key]) => key);
  expect(Object.keys(importOptions).filter((key) => !controlled.includes(key))).toEqual([
    'variable',
    'vertical',
    'shape',
    'phases',
  ]);
});

describe('a file medium', () => {
  const resolve = (medium, mesh) =>
    resolveFileMedium({ mesh, medium: { kind: 'file', path: 'k', ...medium } }, async () => read('5 2\n3 4'));

  test("sets the mesh, where the setup's own keys leave it open", async () => {
    const { setup, notes } = await resolve({ cellWidth: 20, cellHeight: 10 }, { cells: [4, 4], element: 'q1' });
    expect(parseSetup(setup)).toMatchObject({
      mesh: { cells: [4, 4], size: [40, 20], element: 'q1' },
      medium: { values: [3, 4, 5, 2] },
    });
    expect(notes.join()).toMatch(/samples the file's 2 × 2 cells.*Set "firstRow"/);
  });

  test.each([
    [{ layre: 2 }, undefined, /medium has an unknown key "layre"/],
    [{ meaning: 'log' }, undefined, /medium.meaning must be "alpha" or/],
    [{ path: 3 }, undefined, /medium.path/],
    [{ cellWidth: 2 }, { size: [1, 1] }, /give only one/],
  ])('%j is refused', (medium, mesh, message) => expect(resolve(medium, mesh)).rejects.toThrow(message));
});

describe("the lab's own .npy of a medium", async () => {
  const exported = async (medium) => {
    const setup = parseSetup({ mesh: { cells: [6, 4] }, medium });
    const { alpha: values } = buildMedium(setup);
    return { values, contents: await read(writeMediumNpy(gridGeometryOf(setup).grid, values)) };
  };
  const { values, contents } = await exported({ kind: 'periodic' });

  test.each(['triangle', 'square'])('drawn by %s reads back as the same medium, and survives a link', async (draw) => {
    const file = await exported({ kind: 'periodic', draw });
    const { mesh, medium } = importMedium(file.contents);
    expect(mesh.cells).toEqual([6, 4]);
    expect(buildMedium(decodeLink(encodeLink(parseSetup({ mesh, medium })))).alpha).toEqual(file.values);
  });

  test('keeps its triangles on a finer mesh', () => {
    const setup = parseSetup({ mesh: { cells: [6, 4] }, medium: { kind: 'values', values: [...values] } });
    const finer = buildMedium(parseSetup({ ...setup, ...remesh(setup, [12, 8]) })).alpha;
    const [lower, upper] = values;
    expect([...finer.subarray(0, 4), ...finer.subarray(24, 28)]).toEqual([
      lower,
      upper,
      lower,
      lower,
      upper,
      upper,
      lower,
      upper,
    ]);
  });

  test('says so when mirroring loses the triangles, and is still a block when cut another way', () => {
    const mirrored = importMedium(contents, { firstColumn: 'right' });
    expect([mirrored.medium.values[5], mirrored.notes.at(-1)]).toEqual([values[0], expect.stringContaining('lower')]);
    expect(importMedium(contents, { plane: 'yz', layer: 2 }).medium.values).toEqual(
      [...values].filter((_, k) => k % 2),
    );
  });

  test("is told from NumPy's array of that shape", async () =>
    expect((await read(npyFile('4, 6, 2', Buffer.from(values.buffer)))).variables).toMatchObject([
      { shape: [2, 6, 4] },
    ]));
});
