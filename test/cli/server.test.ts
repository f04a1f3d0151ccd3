import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { serveSite } from '../../src/cli/shared/server.ts';
import { temporaryFolder } from './workspace.ts';

const folder = temporaryFolder();
for (const name of ['site', 'site-drafts']) mkdirSync(join(folder, name));
writeFileSync(join(folder, 'site/index.html'), 'the lab');
for (const name of ['outside.txt', 'site-drafts/outside.txt']) writeFileSync(join(folder, name), 'private');
const { server } = await serveSite(join(folder, 'site'), 0);
const { address, port } = server.address();
afterAll(() => void server.close());

/** Unlike `fetch`, this sends the path as it is. */
async function ask(path, options = {}) {
  const [response] = await once(request({ host: address, port, path, agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') };
}

test('serves the site on loopback, with the headers that threads need', async () => {
  expect(address).toBe('127.0.0.1');
  const headers = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
  expect(await ask('/?a=1')).toMatchObject({ status: 200, body: 'the lab', headers });
});

test.each([
  '/../outside.txt',
  '/%2e%2e/outside.txt',
  '/..%2foutside.txt',
  '/..%5coutside.txt',
  '/../site-drafts/outside.txt',
  `/${join(folder, 'outside.txt')}`,
  '/%00',
  '/%E0%A4%A',
])('does not serve %s', async (path) => expect((await ask(path)).status).toBe(404));

test('survives a backward range, and refuses to be written to', async () => {
  expect((await ask('/', { headers: { range: 'bytes=5-1' } })).body).toBe('the lab');
  expect((await ask('/', { method: 'PUT' })).status).toBe(405);
});

test('says so when its port is taken', () => expect(serveSite(folder, port)).rejects.toThrow(/in use/));
