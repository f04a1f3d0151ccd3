// What the browser tests share. Every test fails if its page throws, breaks the Content-Security-Policy or
// sends a request to another host.
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type BrowserContext, type Page, type Request } from '@playwright/test';
import { decodeLink, encodeLink } from '../../src/experiment/link/link.ts';
import { parseSetup, type SetupInput } from '../../src/experiment/setup/setup.ts';

export { expect };

/** For a test that changes the context's options with `use`. */
export const testInOwnWindow = base.extend({
  page: async ({ page, baseURL }, run) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
    const watch = (request: Request) => {
      const { protocol, hostname } = new URL(request.url());
      if (/^(http|ws)/.test(protocol) && hostname !== new URL(baseURL!).hostname) errors.push(request.url());
    };
    page.context().on('request', watch);
    await run(page);
    page.context().off('request', watch);
    expect(errors).toEqual([]);
  },
});

let shared: BrowserContext | undefined;

/** A new window costs Chromium two seconds, so each test gets a new tab in the same one, with nothing stored. */
export const test = testInOwnWindow.extend({
  context: async ({ browser, baseURL }, run) => {
    shared ??= await browser.newContext();
    const blank = shared.pages().at(0) ?? (await shared.newPage());
    await run(shared);
    await Promise.all(
      shared
        .pages()
        .slice(1)
        .map((page) => page.close()),
    );
    await shared.unrouteAll({ behavior: 'ignoreErrors' });
    await shared.clearPermissions();
    const devtools = await shared.newCDPSession(blank);
    const origin = new URL(baseURL!).origin;
    await devtools.send('Storage.clearDataForOrigin', { origin, storageTypes: 'local_storage,indexeddb' });
    await devtools.detach();
  },
});

/** Quick to solve and to draw. */
export const SMALL = { mesh: { cells: [32, 32] }, view: { flat: true } } satisfies SetupInput;

/** Quicker still, for a test that looks at no plot and no field. */
export const BARE = { ...SMALL, view: { flat: true, hidden: ['stage', 'leftPlot', 'rightPlot'] } } satisfies SetupInput;

export const NO_PLOTS = { flat: true, hidden: ['leftPlot', 'rightPlot'] };

export const linkTo = (setup: SetupInput) => `./#${encodeLink(parseSetup(setup))}`;

export const setupOf = (page: Page) => (new URL(page.url()).hash ? decodeLink(page.url()) : parseSetup({}));

export const results = (page: Page) => page.getByRole('region', { name: 'Results' });

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

/** The iteration counts, once every run has ended. */
export async function counts(page: Page): Promise<number[]> {
  await expect(results(page)).toHaveAttribute('aria-busy', 'false');
  const cells = await page.locator('[data-column=iterations]').allTextContents();
  return cells.map((text) => Number(text.replace(',', '')));
}

export async function open(page: Page, setup: SetupInput = SMALL): Promise<number[]> {
  await page.goto(linkTo(setup));
  return counts(page);
}

/** A point of the medium on screen, from shares of its width and height. */
export async function spot(page: Page, [across, up]: number[]) {
  const box = (await page.locator('.paint-surface').boundingBox())!;
  return { x: box.x + across * box.width, y: box.y + (1 - up) * box.height };
}

export async function dragThrough(page: Page, ...places: number[][]): Promise<void> {
  for (const [k, place] of places.entries()) {
    const { x, y } = await spot(page, place);
    await page.mouse.move(x, y, { steps: k === 0 ? 1 : 3 });
    if (k === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

/** α as the page reads it out under the pointer. 10⁶ reads "106". */
export async function alphaAt(page: Page, place: number[]): Promise<string> {
  const { x, y } = await spot(page, place);
  await page.mouse.move(x, y);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  return (await page.locator('.medium output').textContent())!.replace('= ', '');
}

export async function type(page: Page, label: string, text: string): Promise<void> {
  const input = page.getByRole('textbox', { name: label, exact: true });
  await input.fill(text);
  await input.press('Enter');
}

/** What axe finds in the page, or in a part of it. */
export async function seriousFindings(page: Page, part = 'html'): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(part).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id} at ${nodes[0].html}`);
}

export async function importFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Import').click();
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

/** Halfway along the first residual curve, on screen. */
export const onCurve = (page: Page) =>
  page
    .locator('.left-plot .js-line')
    .first()
    .evaluate((path: SVGPathElement) => {
      const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM()!);
      return { x, y };
    });

/** Left out of `npm test`, to keep it short. */
export const LONG = { tag: '@long' };
