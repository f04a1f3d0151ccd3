// Installs the locked dependencies when they are missing or out of date, so that `npm start` and `npm test` need nothing first.
// It imports nothing that is installed, and keeps to syntax that old versions of Node can read.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** One term of package.json's range: `^20.19.0` or `>=22.12.0`. */
function admitsThisNode(term) {
  const [major, minor] = process.versions.node.split('.').map(Number);
  const [leastMajor, leastMinor] = term.match(/\d+/g).map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor && term.startsWith('>=');
}

const terms = read('package.json').engines.node.split(' || ');
if (!terms.some(admitsThisNode)) {
  const words = terms.map((term) =>
    term.replace(/^\^(\d+)(\.\d+).*/, '$1$2 or a later $1').replace(/^>=(\d+\.\d+).*/, '$1 or later'),
  );
  fail(
    `Schwarz Lab needs Node ${words.join(', or ')}. This is Node ${process.versions.node}: get a newer one from https://nodejs.org.`,
  );
}

const libc = process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime ? 'musl' : 'glibc';

/** npm skips an optional package in silence when it fails or wants a newer Node. The tools' binaries are such packages. */
const isNeeded = ({ optional, os = [], cpu = [], libc: libcs = [libc] }) =>
  !optional || (os.includes(process.platform) && cpu.includes(process.arch) && libcs.includes(libc));

const isInstalled = (path, { version }) =>
  existsSync(`${path}/package.json`) && read(`${path}/package.json`).version === version;

const missing = () =>
  Object.entries(read('package-lock.json').packages)
    .filter(([path, entry]) => path !== '' && isNeeded(entry) && !isInstalled(path, entry))
    .map(([path]) => path.replace(/.*node_modules\//, ''));

if (missing().length > 0) {
  console.log('Installing dependencies…');
  const { status } = spawnSync('npm ci --include=dev --include=optional --ignore-scripts', {
    shell: true,
    stdio: 'inherit',
  });
  if (status !== 0) fail('npm could not install the dependencies: its reason is above.');
  if (missing().length > 0)
    console.warn(`npm left out ${missing().join(', ')}. If the build fails, check the connection and try again.`);
}
