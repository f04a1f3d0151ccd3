// Retakes docs/images/lab.png from the built site: npm run screenshot
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { findBrowser } from './find-browser.js';

const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
const browser = await chromium.launch(await findBrowser());
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, deviceScaleFactor: 1.5 });
  await page.goto(server.resolvedUrls.local[0]);
  await page.locator('.surface canvas[data-drawn]').nth(2).waitFor();
  // The first solves include compiling, so the picture shows the times of later ones.
  for (const name of ['64', '128']) {
    await page.getByRole('button', { name, exact: true }).click();
    await page.waitForTimeout(3000);
  }
  await page.locator('.results[aria-busy=false]').waitFor();
  await page.getByText(/^Settled .* \(bars\)/).waitFor();
  await page.screenshot({ path: 'docs/images/lab.png', animations: 'disabled' });
} finally {
  await browser.close();
  await server.close();
}
