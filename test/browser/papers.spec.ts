import { readFile } from 'node:fs/promises';
import { button, counts, expect, linkTo, setupOf, SMALL, test } from './lab.ts';

test('a published table is computed, stopped, saved and opened in the lab', async ({ page }) => {
  await page.goto(linkTo({ ...SMALL, view: { page: 'papers', table: 'vsg-8' } }));
  const tally = page.getByRole('list', { name: 'Tally' });
  await expect(page.getByText('Computed on this machine, in 32 runs.')).toBeVisible();
  await expect(tally).toHaveText('agrees: 32not computed: 32');

  await button(page, 'Whole table').click();
  await button(page, 'Stop').click();
  await expect(page.getByText(/of 64 runs, stopped/)).toBeVisible();
  await expect(button(page, 'Continue')).toBeVisible();

  await button(page, 'Save table').click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: /CSV/ }).click();
  const csv = await readFile(await (await download).path(), 'utf8');
  expect(csv).toContain('8,4,"Example 1: interior islands, C",8,8,,,agrees,');

  await button(page, /H\/h = 4; Example 1: interior islands, C: printed 8, ours 8, agrees/).click();
  expect(await counts(page)).toEqual([26]);
  expect(setupOf(page)).toMatchObject({ coarseMesh: { ratio: 4 }, medium: { kind: 'interior-islands' } });

  await page.goBack();
  await expect(tally).toContainText('agrees');
  await expect(button(page, 'Continue')).toBeVisible();
});
