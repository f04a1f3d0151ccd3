// Installs the locked dependencies when they are missing or out of date, so that `npm start` and `npm test` need nothing first.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled([path, { version, optional }]) {
  if (path === '' || optional) return true;
  return existsSync(`${path}/package.json`) && read(`${path}/package.json`).version === version;
}

if (!Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing dependencies…');
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
}
