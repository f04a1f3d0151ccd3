import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-browser.js';

const port = Number(process.env.LAB_TEST_PORT ?? 4791);
// The site must work from any sub-path, so that is where it is tested.
const base = '/course/lab/';
const baseURL = `http://127.0.0.1:${port}${base}`;

export default defineConfig({
  testDir: 'test/browser',
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  // Requests that a service worker answers cannot be routed. The offline test allows it.
  use: {
    serviceWorkers: 'block',
    actionTimeout: 30_000,
    baseURL,
    viewport: { width: 1366, height: 768 },
    launchOptions: await findBrowser(),
  },
  webServer: { command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --base ${base}`, url: baseURL },
});
