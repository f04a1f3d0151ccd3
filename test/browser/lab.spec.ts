import {
  alphaAt,
  BARE,
  button,
  counts,
  dragThrough,
  expect,
  linkTo,
  open,
  results,
  setupOf,
  spot,
  test,
  type,
} from './lab.ts';

const BLANK = { ...BARE, medium: { kind: 'blank' } } as const;

test('opens on the L-shapes; paint changes the counts, and the link gives them again', async ({
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('./');
  const before = await counts(page);
  expect(before[2]).toBeLessThan(before[1] / 2);
  await expect(page.locator('.surface canvas[data-drawn]')).toHaveCount(3);
  await expect(page.getByText(/^Settled .* \(bars\)/)).toBeVisible();
  const scrolling = await page.$$eval('html, main, .bench, .sidebar, .results', (all) =>
    all
      .filter((each) => each.scrollHeight > each.clientHeight || each.scrollWidth > each.clientWidth)
      .map((each) => each.className),
  );
  expect(scrolling).toEqual([]);

  await dragThrough(page, [0.2, 0.3], [0.5, 0.62], [0.8, 0.4]);
  const after = await counts(page);
  expect(after).not.toEqual(before);
  await page.getByRole('tab', { name: 'Energy density' }).click();
  await button(page, 'Share').click();
  await button(page, 'Copy link').click();
  await expect(page.getByText('Link copied')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.length).toBeLessThan(250);
  await expect(page).toHaveURL(link);

  const fresh = await browser.newPage();
  await fresh.goto(link);
  expect(await counts(fresh)).toEqual(after);
  await expect(fresh.getByRole('tab', { name: 'Energy density' })).toHaveAttribute('aria-selected', 'true');
  await fresh.close();
});

test('each tool paints what it says, and undo takes it back', async ({ page }) => {
  const blank = await open(page, BLANK);
  await button(page, 'Box').click();
  await dragThrough(page, [0.1, 0.1], [0.4, 0.4]);
  expect([await alphaAt(page, [0.15, 0.35]), await alphaAt(page, [0.5, 0.5])]).toEqual(['106', '1']);

  await button(page, 'Paint value and brush width').click();
  await type(page, 'Paint α', '250');
  await page.keyboard.press('Escape');
  await button(page, 'Fill').click();
  await dragThrough(page, [0.2, 0.2]);
  expect(await alphaAt(page, [0.35, 0.15])).toBe('250');

  await page.keyboard.press('e');
  await dragThrough(page, [0.05, 0.25], [0.45, 0.25]);
  expect([await alphaAt(page, [0.3, 0.25]), await alphaAt(page, [0.3, 0.35])]).toEqual(['1', '250']);

  await page.keyboard.press('l');
  await button(page, 'Repeat in every coarse cell').click();
  await dragThrough(page, [0.56, 0.62], [0.6, 0.72], [0.69, 0.62]);
  expect([await alphaAt(page, [0.87, 0.87]), await alphaAt(page, [0.85, 0.97])]).toEqual(['250', '1']);

  await button(page, 'Point sink').click();
  await dragThrough(page, [0.75, 0.25]);
  await expect.poll(() => setupOf(page).wells).toEqual([{ at: [0.75, 0.25], rate: -1 }]);

  for (let step = 0; step < 5; step++) await page.keyboard.press('Control+z');
  await expect(button(page, 'Undo')).toBeDisabled();
  expect(await counts(page)).toEqual(blank);
  await button(page, 'Redo').click();
  await button(page, '64').click();
  expect([await alphaAt(page, [0.35, 0.35]), await alphaAt(page, [0.5, 0.5])]).toEqual(['106', '1']);
});

test('paints by keyboard, zooms, pans and chooses a node', async ({ page }) => {
  await open(page, BLANK);
  await page.locator('.paint-surface').focus();
  for (const key of ['Space', 'Shift+ArrowRight', 'Shift+ArrowUp', 'Space']) await page.keyboard.press(key);
  await expect.poll(() => setupOf(page).paint[0]?.points.flat()).toEqual([16, 16, 24, 16, 24, 24]);

  await button(page, 'Zoom in').click();
  await button(page, 'Pan').click();
  await dragThrough(page, [0.75, 0.5], [0.25, 0.5]);
  const { x, y } = await spot(page, [0.5, 0.5]);
  await page.mouse.click(x, y, { button: 'right' });
  await expect.poll(() => setupOf(page).view.at).toEqual([0.75, 0.5]);
});

test('methods are added, changed, named and removed; a name stays text', async ({ page }) => {
  const [linear] = await open(page);
  await button(page, 'Add a method').click();
  await page.getByRole('menuitem', { name: /^A copy of/ }).click();
  expect((await counts(page))[3]).toBe(linear);
  await button(page, /^Coarse correction:/).click();
  await page.getByRole('menuitemradio', { name: /^Hybrid/ }).click();
  expect((await counts(page))[3]).toBeLessThan(linear);

  const name = '<b>a</b> &amp; b';
  await type(page, 'Name', name);
  await expect(results(page)).toContainText(name);
  await expect(page.locator('.right-plot .ytick').last()).toHaveText(name);
  await button(page, 'Whole').click();
  await expect(page.getByText(/^All eigenvalues [^,]*$/)).toBeVisible();
  await button(page, '√κ bound').click();
  await expect(page.locator('.left-plot .scatterlayer .trace')).toHaveCount(12);
  await button(page, 'About: Spectrum of M⁻¹A').click();
  await expect(page.locator('.popup .katex')).toBeVisible();
  await button(page, `Remove ${name}`).click();
  expect(await counts(page)).toHaveLength(3);

  const colours = () => page.$$eval('.results .swatch', (all) => all.map(({ style }) => style.background));
  const [first, ...others] = await colours();
  await button(page, 'Remove Linear').click();
  await expect.poll(colours).toEqual(others);
  await expect.poll(() => setupOf(page).view.colours).toEqual([1, 2]);
  await page.keyboard.press('Control+z');
  await expect.poll(colours).toEqual([first, ...others]);

  await type(page, 'Cells across', '33');
  await button(page, 'Add a method').click();
  const multigrid = page.getByRole('menuitem', { name: /^Auxiliary/ });
  await expect(multigrid).toBeDisabled();
  await expect(multigrid).toContainText('32');
  await page.keyboard.press('Escape');

  await type(page, 'Contrast α̂', 'lots');
  await expect(page.getByRole('alert')).toContainText('must be a number');
  await expect(page.getByRole('textbox', { name: 'Contrast α̂' })).toHaveValue('1e6');
});

test('Back and Forward move between experiments, and a cut link loads nothing', async ({ page }) => {
  const small = await open(page, BARE);
  await button(page, 'Examples').click();
  await page.getByRole('menuitem', { name: /^Flow through channels/ }).click();
  await expect(page.getByRole('img', { name: 'The solution, with flow lines' })).toBeVisible();
  await page.goBack();
  await expect(button(page, 'L-shapes')).toHaveAttribute('aria-pressed', 'true');
  expect(await counts(page)).toEqual(small);

  await page.goForward();
  await expect(button(page, 'Channels')).toHaveAttribute('aria-pressed', 'true');
  await page.goto(linkTo(BLANK).slice(0, -4));
  await expect(page.getByRole('alert')).toContainText('Nothing was loaded');
  await expect(button(page, 'Channels')).toHaveAttribute('aria-pressed', 'true');
});
