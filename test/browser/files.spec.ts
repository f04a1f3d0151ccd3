import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { readMediumFile } from '../../src/formats/read/registry.ts';
import { allSamples } from '../formats/read/samples.ts';
import { alphaAt, BARE, button, counts, expect, importFile, LONG, open, setupOf, SMALL, test, type } from './lab.ts';

const ONE_METHOD = { ...SMALL, solvers: [{ kind: 'schwarz' as const, name: '=1+1 <b>' }] };
const QUICK = { ...ONE_METHOD, ...BARE };

async function saved(page: Page, name: string): Promise<Buffer> {
  // The menu closes if an export was slow enough to show its progress.
  if (!(await page.getByRole('dialog').isVisible())) await button(page, 'Export').click();
  const download = page.waitForEvent('download');
  await button(page, name).click();
  return readFile(await (await download).path());
}

test('a bad file changes nothing; a dropped list is settled in the preview and travels in the link', async ({
  page,
}) => {
  const before = await open(page, QUICK);
  await importFile(page, '<i>cut.json', '{"mesh": {"cells": [8,');
  await expect(page.getByRole('alert')).toContainText(/Nothing was imported from <i>cut.json.*ends too early/);
  expect(await counts(page)).toEqual(before);

  const list = Array.from({ length: 48 * 24 }, (_, k) => (k < 48 * 6 ? 0 : k % 48 < 24 ? 5 : 70)).join('\n');
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'list.txt'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, list);
  await expect(page.getByRole('alert')).toContainText('does not give their dimensions');
  await type(page, 'Dimensions', '48x24');
  await expect(page.getByRole('alert')).toContainText("288 of the slice's 1152 cells are zero");
  await expect(button(page, 'Use this medium')).toBeDisabled();
  await button(page, /^Zeros become:/).click();
  await page.getByRole('menuitemradio', { name: 'A given α' }).click();
  await type(page, 'Cell width', '20');
  await type(page, 'Cell height', '10');
  await button(page, 'Use this medium').click();

  await expect(page).toHaveTitle(/^list.txt/);
  await expect(page).toHaveURL(/#v1\./);
  expect(setupOf(page).mesh).toMatchObject({ cells: [48, 24], size: [960, 240] });
  await expect.poll(() => alphaAt(page, [0.8, 0.8])).toBe('70');
  expect([await alphaAt(page, [0.2, 0.1]), await alphaAt(page, [0.2, 0.8])]).toEqual(['1', '5']);
  await button(page, 'Undo').click();
  expect(await counts(page)).toEqual(before);
});

test('a raw volume is settled in the preview, with what is assumed in sight', async ({ page }) => {
  await open(page, QUICK);
  const scan = Uint16Array.from({ length: 16 * 8 * 3 }, (_, k) => (k % 16 < 8 ? 1 : 2));
  await importFile(page, 'scan.dat', Buffer.from(scan.buffer).swap16());
  await expect(page.getByRole('alert')).toContainText('If it is a raw volume');
  await type(page, 'Dimensions', '16x8x3');
  await expect(page.getByText(/its type is taken to be uint16/)).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('dialog')).toContainText('The labels 256, 512');
  await button(page, /^Byte order:/).click();
  await page.getByRole('menuitemradio', { name: 'Big-endian' }).click();
  await expect(page.getByRole('dialog')).toContainText('The labels 1, 2');
  await button(page, 'Use this medium').click();
  await expect(page).toHaveTitle(/^scan.dat/);
  await expect.poll(() => alphaAt(page, [0.2, 0.5])).toBe('1');
});

test('the readers that are loaded on demand work in the page', async ({ page }) => {
  await open(page, QUICK);
  const lazy = [/^vtk-xml/, /^mat-v73/, /Zstandard/].map((pattern) =>
    allSamples.find(({ format, label }) => pattern.test([format, label].join(' '))),
  );
  for (const sample of lazy) {
    await importFile(page, 'medium', Buffer.from(sample?.bytes ?? []));
    await expect(page.getByRole('dialog').getByRole('status').filter({ hasText: '3 × 2 cells' })).toBeVisible();
    await button(page, 'Cancel').click();
  }
});

test('a medium too large for a link survives a reload, and its setup file holds it exactly', LONG, async ({ page }) => {
  await open(page, QUICK);
  const values = Array.from({ length: 104 * 104 }, (_, k) => Math.exp(Math.sin(k * k)));
  await importFile(
    page,
    'rock.json',
    JSON.stringify({ ...QUICK, title: 'Rock', medium: { kind: 'values', values, shape: [104, 104] } }),
  );
  await expect(page).toHaveTitle(/^Rock/);
  const imported = await counts(page);
  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
  expect(JSON.parse(String(await saved(page, 'Save the setup file'))).medium.values).toEqual(values);
  expect(page.url()).toContain('#kept.');
  await page.reload();
  expect(await counts(page)).toEqual(imported);
  await expect(page).toHaveTitle(/^Rock/);
});

test('exports pictures on white from the dark theme, tables, fields and the bundle', LONG, async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const [iterations] = await open(page, ONE_METHOD);
  await expect(page.locator('.left-plot .scatterlayer .trace').first()).toBeAttached();

  const [picture] = (await readMediumFile(await saved(page, 'Medium α as PNG'))).variables;
  expect(picture.shape![0]).toBeGreaterThan(1200);
  expect(picture.values[0]).toBeCloseTo(255);
  // The L-shapes are dark, and cover about a fifth of the medium.
  expect(picture.values.filter((grey) => grey < 90).length / picture.values.length).toBeGreaterThan(0.08);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  const plot = String(await saved(page, 'Residual history as SVG'));
  expect(plot).toMatch(/^<svg.*Relative residual/s);
  expect(plot).toMatch(/>=1\+1 &(lt|#60);b&(gt|#62);</);
  expect(String(await saved(page, 'Results as CSV'))).toContain(`"'=1+1 <b>",converged,${iterations},`);

  const basis = await saved(page, 'Basis function as NumPy');
  expect((await readMediumFile(basis)).variables[0].values[16 * 33 + 16]).toBeCloseTo(1, 12);
  const bundle = unzipSync(await saved(page, 'PETSc bundle as ZIP'));
  expect(strFromU8(bundle['solve_petsc.py'])).toContain('petsc4py');
  expect(strFromU8(bundle['results.csv'])).toContain(`converged,${iterations},`);
});
