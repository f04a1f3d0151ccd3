import { serve } from './host.ts';
import {
  BARE,
  button,
  counts,
  dragThrough,
  expect,
  linkTo,
  LONG,
  open,
  seriousFindings,
  setupOf,
  SMALL,
  test,
} from './lab.ts';

const ONE_METHOD = { ...SMALL, solvers: [{ kind: 'schwarz' as const }] };

const QUICK = { ...ONE_METHOD, ...BARE };

test(
  'the embed code shows the chosen parts and the caption as text, in a page of another origin',
  LONG,
  async ({ page }) => {
    const [iterations] = await open(page, ONE_METHOD);
    await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
      'content',
      /^default-src 'self'/,
    );
    await button(page, 'Share').click();
    const title = '"><img src=x> Week 3';
    await page.getByRole('textbox', { name: 'Title' }).fill(title);
    await page.getByRole('textbox', { name: 'Note' }).fill('<b>Paint</b> a line.');
    for (const name of ['Basis function', 'Residual history', 'Spectrum of M⁻¹A', 'Mesh', 'Menus and other pages'])
      await page.getByRole('checkbox', { name }).uncheck();
    await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
    await expect(button(page, 'Copy embed code')).toBeEnabled();
    expect(await seriousFindings(page, '.dialog')).toEqual([]);
    const snippet = await page.getByRole('textbox', { name: 'Embed code' }).inputValue();

    const course = await serve((_, response) => response.setHeader('Content-Type', 'text/html').end(snippet));
    await page.goto(course.address).finally(course.stop);
    await expect(page.locator('iframe')).toHaveAttribute('title', title);
    const lab = page.frames()[1];
    await expect(lab.locator('[data-column=iterations]')).toHaveText(String(iterations));
    expect(await lab.evaluate(() => crossOriginIsolated)).toBe(false);
    await expect(lab.locator('.caption')).toHaveText(`${title} <b>Paint</b> a line.`);
    await expect(lab.locator('.pane')).toHaveCount(2);
    await expect(lab.getByRole('button', { name: /^(Mesh|Share|Import)$/ })).toHaveCount(0);
    await lab.locator('.paint-surface').click();
    await expect(lab.getByRole('button', { name: 'Clear paint' })).toBeVisible();
  },
);

test('the projector enlarges two panes, and paint lands under the pointer', async ({ page }) => {
  await open(page, ONE_METHOD);
  const drawLine = () => dragThrough(page, [0.265, 0.265], [0.765, 0.515]);
  await page.keyboard.press('l');
  await drawLine();
  await page.keyboard.press('p');
  await expect(page.locator('.projected .pane')).toHaveCount(2);
  await page.keyboard.press('4');
  await expect(page.locator('.pane')).toHaveCount(1);
  await expect.poll(async () => (await page.locator('.medium h2').boundingBox())!.height).toBeGreaterThan(26);
  await drawLine();
  await expect.poll(() => setupOf(page).paint).toHaveLength(2);
  const [small, enlarged] = setupOf(page).paint.map(({ points }) => points.flat());
  enlarged.forEach((coordinate, k) => expect(Math.abs(coordinate - small[k])).toBeLessThan(0.5));
  await page.keyboard.press('p');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Projector mode');
});

test('the Export menu opens by its shortcut, and closes', async ({ page }) => {
  await open(page, QUICK);
  await page.keyboard.press('Shift+E');
  await expect(button(page, 'Setup as JSON')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Setup as JSON')).toHaveCount(0);
  await expect(button(page, 'Export')).toBeFocused();
});

test('a named experiment outlasts the visit, and full or blocked storage loses nothing', LONG, async ({ page }) => {
  const first = await open(page, QUICK);
  const saveAs = async (name: string) => {
    await page.getByRole('textbox', { name: 'Name' }).fill(name);
    await button(page, 'Save').click();
  };
  await page.keyboard.press('Control+s');
  await saveAs('Week 1');
  await expect(button(page, /^Week 1/)).toBeVisible();
  await page.goto(linkTo({ ...QUICK, medium: { kind: 'blank' } }));
  await page.reload();
  expect(await counts(page)).not.toEqual(first);

  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await button(page, 'Saved experiments').click();
  await saveAs('Week 2');
  await expect(page.getByRole('alert')).toHaveText('Nothing was saved. This browser’s storage is full.');
  await button(page, /^Week 1/).click();
  await expect.poll(() => counts(page)).toEqual(first);

  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('denied', 'SecurityError');
    };
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) Object.defineProperty(window, name, { get });
  });
  await page.reload();
  expect(await counts(page)).toEqual(first);
  await button(page, 'Saved experiments').click();
  await expect(page.getByRole('alert')).toContainText('storage is blocked');
  await expect(button(page, 'Save as a file')).toBeVisible();
});
