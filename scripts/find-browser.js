// Finds a Chrome or Chromium for the browser tests and the screenshots, and obtains one if there is none.
import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const NAMES = ['chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser'];
const PLACES = [
  ...NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
];

const succeeds = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;

/** Ubuntu has a chromium-browser that only says how to install one. On Windows, asking would open a window. */
const works = (path) =>
  existsSync(path) && (process.platform === 'win32' || spawnSync(path, ['--version']).status === 0);

/** This package holds a Linux build, so it can be had wherever npm works. */
async function fromNpm() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const folder = resolve('node_modules/.cache/chromium');
  const install = `npm install --no-save --no-audit --no-fund --prefix "${folder}" @sparticuz/chromium@147`;
  if (!existsSync(join(folder, 'node_modules/@sparticuz/chromium')) && !succeeds(install)) return undefined;
  const entry = createRequire(join(folder, 'index.js')).resolve('@sparticuz/chromium');
  const path = await (await import(pathToFileURL(entry).href)).default.executablePath();
  return works(path) ? path : undefined;
}

const fromPlaywright = () => (succeeds('npx playwright install chromium') ? chromium.executablePath() : undefined);

export async function findBrowser() {
  process.env.CHROME_PATH ||=
    [...PLACES, chromium.executablePath()].find(works) ?? (await fromNpm()) ?? fromPlaywright() ?? '';
  if (!process.env.CHROME_PATH)
    throw new Error('No Chrome or Chromium could be found or obtained. Install one, or set CHROME_PATH.');
  // The flag allows WebGL on machines without a graphics card.
  return { executablePath: process.env.CHROME_PATH, args: ['--enable-unsafe-swiftshader'] };
}
