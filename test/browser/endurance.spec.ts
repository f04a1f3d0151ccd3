import { run } from '../../src/experiment/engine/run.ts';
import { BARE, button, counts, expect, open, results, setupOf, SMALL, test } from './lab.ts';

test('500 rapid edits leave memory level, and show the result of the last', { tag: '@long' }, async ({ page }) => {
  await page.addInitScript(() => {
    window.workerBytes = 0;
    window.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        this.addEventListener('message', ({ data }) => (workerBytes = Math.max(workerBytes, data?.value?.bytes ?? 0)));
      }
    };
  });
  await open(page, { ...SMALL, medium: { kind: 'log-normal', variance: 2 } });
  const devtools = await page.context().newCDPSession(page);
  async function edit(from, to) {
    await page.getByRole('textbox', { name: 'Seed', exact: true }).evaluate(
      async (input, [first, last]) => {
        for (let seed = first; seed <= last; seed++) {
          Reflect.set(HTMLInputElement.prototype, 'value', `${seed}`, input);
          input.dispatchEvent(new Event('input', { bubbles: true }));
          await Promise.resolve();
          input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
          await new Promise((resolve) => setTimeout(resolve));
        }
      },
      [from, to],
    );
    await expect.poll(() => setupOf(page).medium.seed).toBe(to);
    const shown = await counts(page);
    expect(shown).toEqual((await run(setupOf(page))).runs.map(({ iterations }) => iterations));
    await devtools.send('HeapProfiler.collectGarbage');
    return {
      page: (await devtools.send('Runtime.getHeapUsage')).usedSize,
      workers: await page.evaluate('workerBytes'),
    };
  }
  const [early, late] = [await edit(2, 100), await edit(101, 501)];
  expect(late.page).toBeLessThan(early.page + 5e6);
  expect(early.workers).toBeGreaterThan(0);
  expect(late.workers).toBeLessThan(early.workers + 2e6);
});

test('running out of memory is reported, and the experiment is intact', async ({ page, context }) => {
  const cramped = `{ const { Memory } = WebAssembly;
    WebAssembly.Memory = function (limits) { return new Memory({ ...limits, maximum: 160 }); }; }`;
  await context.route('**/solver-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: cramped + (await response.text()) });
  });
  const first = await open(page, {
    ...BARE,
    paint: [
      {
        points: [
          [3, 3],
          [20, 9],
        ],
      },
    ],
  });
  await button(page, '256').click();
  await expect(results(page)).toContainText('Out of memory');
  await button(page, 'Undo').click();
  await expect.poll(() => counts(page)).toEqual(first);
});
