// npm run freeze: adds fixtures for new media and methods. It never changes one that is there.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { encodeLink } from '../../src/experiment/link/link.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { files } from './cases.ts';
import { fingerprint } from './fingerprint.ts';

const path = new URL('version-1.json', import.meta.url);
const fixtures = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : [];
const known = new Set(fixtures.map(({ file }) => JSON.stringify(file)));
for (const file of files.filter((candidate) => !known.has(JSON.stringify(candidate)))) {
  const setup = parseSetup(file);
  fixtures.push({ file, link: encodeLink(setup), setup, results: await fingerprint(setup) });
}
writeFileSync(path, `[\n${fixtures.map((fixture) => JSON.stringify(fixture)).join(',\n')}\n]\n`);
