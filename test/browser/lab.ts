// What the browser tests share. Every test fails if its page throws, breaks the Content-Security-Policy or
// sends a request to another host.
import { test as base, expect, type Page } from '@playwright/test';
import { decodeLink, encodeLink } from '../../src/experiment/link.ts';
import { parseSetup, type SetupInput } from '../../src/experiment/setup.ts';

export { expect };

export const test = base.extend({
  page: async ({ page, baseURL }, run) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
    page.context().on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (/^(http|ws)/.test(protocol) && hostname !== new URL(baseURL!).hostname) errors.push(request.url());
    });
    await run(page);
    expect(errors).toEqual([]);
  },
});

/** Quick to solve and to draw. */
export const SMALL = { mesh: { cells: [32, 32] }, view: { flat: true } } satisfies SetupInput;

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
