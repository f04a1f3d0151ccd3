// Measurements on the production build of the page.
import { chromium, type Page } from '@playwright/test';
import { readdirSync } from 'node:fs';
import { preview } from 'vite';
import { findBrowser } from '../scripts/find-browser.js';
import { encodeLink } from '../src/experiment/link/link.ts';
import { parseSetup, type SetupInput } from '../src/experiment/setup/setup.ts';
import type { SolveResult } from '../src/experiment/solving/results.ts';
import type { SolverApi } from '../workers/solver.ts';
import { measurementOf, type Measurement } from './measurement.ts';
import type * as Comlink from 'comlink';

/** In a browser of its own, which has compiled nothing yet. */
async function onSite<Result>(work: (page: Page, address: string) => Promise<Result>): Promise<Result> {
  const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
  const browser = await chromium.launch(await findBrowser());
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block' });
    return await work(page, server.resolvedUrls?.local[0] ?? '');
  } finally {
    await browser.close();
    await server.close();
  }
}

const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** The page's own solver worker, with nothing else running. Its memory is the WebAssembly heap's. */
export const inChromium = (input: SetupInput, threads: number): Promise<Measurement> =>
  onSite(async (page, address) => {
    await page.route(`${address}blank`, (route) => route.fulfill({ headers: ISOLATION, contentType: 'text/html' }));
    await page.goto(`${address}blank`);
    await page.addScriptTag({ path: 'node_modules/comlink/dist/umd/comlink.js' });
    const script = `assets/${readdirSync('dist/site/assets').find((name) => /^solver-.*\.js$/.test(name))}`;
    const reply = await page.evaluate(
      (job) => {
        const { wrap } = (globalThis as unknown as { Comlink: typeof Comlink }).Comlink;
        const worker = wrap<SolverApi>(new Worker(job.script, { type: 'module' }));
        return worker.run({ setup: job.setup, solverIndex: 0 }, job.threads);
      },
      { script, threads, setup: parseSetup(input) },
    );
    if (reply.error) throw new Error(reply.error.message);
    return measurementOf(reply.value as SolveResult, reply.bytes);
  });

/** Resolves with the milliseconds from the next such event until the table has one, two and three results. */
const timeResults = (event: string) => `window.timed = new Promise((resolve) => addEventListener('${event}', () => {
  const began = performance.now(), times = [];
  new MutationObserver((_, observer) => {
    while (times.length < document.querySelectorAll('tr[data-state=done]').length) times.push(performance.now() - began);
    if (times.length === 3) observer.disconnect(), resolve(times);
  }).observe(document.querySelector('.results'), { subtree: true, attributeFilter: ['data-state'] });
}, { once: true, capture: true })); 0`;

/** The longest script that ran while a method was solving, and the longest of the others. */
const WATCH_TASKS = `window.longest = [0, 0]; const turns = [], results = document.querySelector('.results');
new MutationObserver(() => turns.push([performance.now(), results.ariaBusy === 'true'])).observe(results, { attributeFilter: ['aria-busy'] });
new PerformanceObserver((list) => {
  for (const { scripts } of list.getEntries()) for (const { startTime, duration } of scripts) {
    const solving = turns.some(([at, busy], k) => busy && at <= startTime + duration && startTime < (turns[k + 1]?.[0] ?? Infinity));
    longest[solving ? 0 : 1] = Math.max(longest[solving ? 0 : 1], duration);
  }
}).observe({ type: 'long-animation-frame' })`;

async function timeStroke(page: Page, stroke: number): Promise<number[]> {
  const { x, y } = (await page.locator('.paint-surface').boundingBox()) ?? { x: 0, y: 0 };
  await page.mouse.move(x + 30 + 25 * stroke, y + 40);
  await page.mouse.down();
  await page.mouse.move(x + 40 + 25 * stroke, y + 70, { steps: 4 });
  await page.evaluate(timeResults('pointerup'));
  await page.waitForTimeout(100);
  await page.mouse.up();
  return page.evaluate<number[]>('timed');
}

async function undo(page: Page, side: number): Promise<void> {
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await page.waitForTimeout(8 * side);
}

interface StrokeTimes {
  times: number[][];
  longestScript: number;
  /** Between solves, when the plots are drawn in full. */
  longestOtherScript: number;
}

/** Paints one stroke at a time on the opening experiment. Scripts are timed only in frames that take over 50 ms. */
export const timeStrokes = (side: number, count: number): Promise<StrokeTimes> =>
  onSite(async (page, address) => {
    await page.goto(address);
    await page.getByRole('button', { name: `${side}`, exact: true }).click();
    await page.waitForTimeout(5000);
    await page.evaluate(WATCH_TASKS);
    const times: number[][] = [];
    for (let stroke = 0; stroke < count; stroke++) {
      times.push(await timeStroke(page, stroke));
      await undo(page, side);
    }
    const [longestScript, longestOtherScript] = await page.evaluate<number[]>('longest');
    return { times, longestScript, longestOtherScript };
  });

/** One step of the slider of a formula's parameter `a`, in turn with one stroke on the same medium. */
export const timeSlider = (alpha: string, count: number): Promise<Record<'slider' | 'stroke', number[][]>> =>
  onSite(async (page, address) => {
    await page.goto(
      `${address}#${encodeLink(parseSetup({ medium: { kind: 'formula', alpha }, parameters: { a: 5 } }))}`,
    );
    await page.waitForTimeout(5000);
    const times = { slider: [] as number[][], stroke: [] as number[][] };
    for (let turn = 0; turn < count; turn++) {
      await page.getByRole('slider', { name: 'a', exact: true }).focus();
      await page.evaluate(timeResults('keydown'));
      await page.waitForTimeout(100);
      await page.keyboard.press('ArrowRight');
      times.slider.push(await page.evaluate<number[]>('timed'));
      await undo(page, 128);
      times.stroke.push(await timeStroke(page, turn));
      await undo(page, 128);
    }
    return times;
  });
