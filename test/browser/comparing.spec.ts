import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { BARE, button, counts, expect, linkTo, open, results, seriousFindings, test } from './lab.ts';

const names = (page: Page) => results(page).getByRole('rowheader');

async function exported(page: Page, name: string): Promise<string> {
  if (!(await button(page, name).isVisible())) await button(page, 'Export').click();
  const saved = page.waitForEvent('download');
  await button(page, name).click();
  return readFileSync(await (await saved).path(), 'utf8');
}

test('names state what differs, and one click that can be undone makes the settings the same', async ({ page }) => {
  await open(page, { ...BARE, solvers: [{ kind: 'schwarz' }] });
  const same = button(page, 'Give all the same settings');
  await expect(same).toBeHidden();
  await button(page, 'Add a method').click();
  await page.getByRole('menuitem', { name: 'GenEO', exact: true }).click();
  const unequal = ['Multiscale, patches, additive', 'GenEO, 2 layers, hybrid'];
  await expect(names(page)).toHaveText(unequal);
  const before = await counts(page);
  expect(await exported(page, 'Results as CSV')).toContain(`"${unequal[1]}",converged,${before[1]},`);
  await page.keyboard.press('Escape');

  await same.click();
  await expect(names(page)).toHaveText(['Multiscale', 'GenEO']);
  await expect(same).toBeHidden();
  const after = await counts(page);
  expect(after[0]).not.toBe(before[0]);
  expect(after[1]).toBe(before[1]);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(names(page)).toHaveText(unequal);
});

test('a study shows k and its notes, and Export gives the study', async ({ page }) => {
  await page.goto(
    linkTo({
      mesh: { cells: [32, 32] },
      // One coarse cell leaves the coarse space empty, which gets a note.
      coarseMesh: { ratio: 32 },
      medium: { kind: 'checkerboard' },
      boundary: { kind: 'left-to-right' },
      solvers: [{ kind: 'schwarz' }, { kind: 'direct' }],
      study: { parameter: 'contrast', values: [1, 1e4] },
      view: { page: 'studies', flat: true },
    }),
  );
  await expect(page.locator('.study-count')).toHaveText('4 runs');
  const figures = page.getByRole('region', { name: 'Figures' });
  await expect(figures.getByRole('row', { name: /^Effective conductivity k/ })).toBeVisible();
  await expect(figures.getByRole('note')).toContainText('Note on Multiscale: The coarse space is empty');
  expect(await seriousFindings(page, '.bench')).toEqual([]);
  await button(page, 'Flow').click();
  await expect(figures.getByRole('rowheader')).toHaveText(['Inflow', 'Outflow']);

  const lines = (await exported(page, 'Results as CSV')).trim().split('\r\n');
  expect(lines).toHaveLength(5);
  expect(lines[0]).toMatch(/contrast,seed,method,.*,k,k lower bound,notes$/);
  expect(await exported(page, 'Results as LaTeX')).toMatch(/contrast & method.*coarse space is empty/s);
});
