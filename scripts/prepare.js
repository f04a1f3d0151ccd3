// Builds the package when another project installs it from git. An install in the checkout itself needs no build.
import { execSync } from 'node:child_process';
import { isAbsolute, relative } from 'node:path';

const startedFrom = relative('.', process.env.INIT_CWD ?? '.');
if (startedFrom.startsWith('..') || isAbsolute(startedFrom)) execSync('npm run --silent build', { stdio: 'inherit' });
