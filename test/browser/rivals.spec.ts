import { button, counts, expect, LONG, NO_PLOTS, open, seriousFindings, setupOf, SMALL, test } from './lab.ts';

const fact = (page, name) => page.locator(`[data-fact=${name}]`);
const stage = (page) => page.locator('.stage');
const layers = { ...SMALL, medium: { kind: 'layers' } };

test('a slow BDDC is diagnosed and cured, and its threshold moves', LONG, async ({ page }) => {
  const view = { ...NO_PLOTS, stage: 'diagnosis' };
  await open(page, { ...layers, solvers: [{ kind: 'bddc', primal: 'vertices' }], view });
  await expect(page.getByRole('group', { name: 'Verdict' })).toContainText(/cross(es)? (an|the) edge/);
  await button(page, /^Adaptive primal values/).click();
  await expect.poll(async () => (await counts(page)).length).toBe(2);

  await button(page, 'More: Fields').click();
  await page.getByRole('menuitem', { name: /^Edge spectra/ }).click();
  const size = page.locator('[data-column=coarse]').last();
  const before = await size.textContent();
  await expect(fact(page, 'kept')).toHaveText(`${before} functions`);
  await page.getByRole('slider', { name: 'Threshold on the eigenvalues' }).press('PageUp');
  await expect.poll(() => setupOf(page).solvers[1]).toMatchObject({ threshold: 0.99 });
  await expect(size).not.toHaveText(before);
  await expect(fact(page, 'kept')).toHaveText(`${await size.textContent()} functions`);
  await stage(page)
    .locator('.place-picker')
    .last()
    .click({ position: { x: 40, y: 60 } });
  await expect(page.getByRole('img', { name: /^The eigenvectors of edge/ })).toBeVisible();
  expect(await seriousFindings(page, '.stage')).toEqual([]);

  await page.getByRole('tab', { name: 'Torn function' }).click();
  await button(page, /^Method shown/).click();
  await page.getByRole('menuitemradio').first().click();
  await expect(fact(page, 'gain')).toContainText('Averaging multiplies the energy by');
  await expect(page.getByRole('img', { name: 'The torn function' })).toBeVisible();
  await expect(page.getByRole('img', { name: /^The weight of each side/ })).toBeVisible();
  await button(page, 'Average').click();
  await expect(page.getByRole('img', { name: 'The averaged function' })).toBeVisible();
});

test('FETI-DP’s pieces close as it is replayed', async ({ page }) => {
  const view = { ...NO_PLOTS, flat: false, stage: 'replay', step: 1 };
  await open(page, { ...layers, solvers: [{ kind: 'feti-dp' }], view });
  await expect(fact(page, 'jump')).toHaveText(/^Largest jump: [\d.]+ of/);
  await expect(stage(page).locator('.surface canvas[data-drawn]')).toBeVisible();
  await page.getByRole('slider', { name: 'Iteration' }).press('End');
  await expect(fact(page, 'jump')).toHaveText(/10−(\d\d|[5-9])/);
  await button(page, 'Averaged').click();
  await expect(page.getByRole('img', { name: /^The error at step/ })).toBeVisible();
});

test('the alternating method is replayed solve by solve, beside its factors', LONG, async ({ page }) => {
  const strips = { mesh: { cells: [32, 16], size: [2, 1] }, coarseMesh: { ratio: 16, shape: 'squares' } };
  const view = { flat: true, hidden: ['leftPlot'], stage: 'replay', rightPlot: 'factors', method: 1 };
  await open(page, { ...strips, medium: { kind: 'blank' }, solvers: [{ kind: 'direct' }], view });
  await button(page, 'Add a method').click();
  await page.getByRole('menuitem', { name: 'Alternating Schwarz', exact: true }).click();
  await expect(fact(page, 'solve')).toHaveText('The start');
  const slider = page.getByRole('slider', { name: 'Subdomain solve' });
  for (const subdomain of [1, 2, 1]) {
    await slider.press('ArrowRight');
    await expect(fact(page, 'solve')).toHaveText(`Dirichlet solve in subdomain ${subdomain}`);
  }
  await expect.poll(() => setupOf(page).view).toMatchObject({ step: 1, turn: 1 });
  await button(page, 'Play').click();
  await expect(stage(page).locator('.replay-count')).toContainText('step 3');
  await button(page, 'Pause').click();
  expect(await seriousFindings(page, '.stage')).toEqual([]);

  await expect(page.locator('.factors .point').first()).toBeVisible();
  await button(page, 'Count against overlap').click();
  await expect.poll(() => setupOf(page).study?.parameter).toBe('layers');
});

test('the factors show without the replay, and two strips stay two on a finer mesh', async ({ page }) => {
  const strips = { mesh: { cells: [32, 16], size: [2, 1] }, coarseMesh: { ratio: 16, shape: 'squares' } };
  const view = { flat: true, hidden: ['leftPlot'], rightPlot: 'factors' };
  await open(page, {
    ...strips,
    medium: { kind: 'blank' },
    solvers: [{ kind: 'dirichlet-neumann', relaxation: 0.3 }],
    view,
  });
  await expect(page.locator('.factors .point').first()).toBeInViewport();
  await button(page, '64').click();
  await expect.poll(() => setupOf(page).coarseMesh.ratio).toBe(32);
});
