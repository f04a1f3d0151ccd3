// The Vite plugin that writes sw.js: workers/offline.ts, after the list of the site's files.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { transformWithOxc, type Plugin } from 'vite';

const SOURCE = join(import.meta.dirname, '../workers/offline.ts');
const KEPT = /\.(html|js|css|svg|woff2|png|webp|json)$/;

export const serviceWorker: Plugin = {
  name: 'service-worker',
  apply: 'build',
  async writeBundle({ dir = '' }) {
    const files = readdirSync(dir, { recursive: true, encoding: 'utf8' })
      .map((path) => path.replaceAll(sep, '/'))
      .filter((path) => KEPT.test(path) && path !== 'sw.js')
      .sort();
    // Browsers see a new version only if sw.js changes.
    const hash = createHash('sha256');
    for (const path of files) hash.update(readFileSync(join(dir, path)));
    const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
    writeFileSync(join(dir, 'sw.js'), `// ${hash.digest('hex')}\nconst FILES = ${JSON.stringify(files)};\n${code}`);
  },
};
