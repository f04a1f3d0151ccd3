// Run by link-fuzz.test.ts in a process of its own. Decodes seeded bad links that pass the check, and prints the costs.
import { strToU8 } from 'fflate';
import { InputError } from '../../src/core/shared/errors.ts';
import { createRandom } from '../../src/core/shared/random.ts';
import { decodeLink, encodeLink, LINK_LIMITS } from '../../src/experiment/link/link.ts';
import { seal, unseal } from '../../src/experiment/link/envelope.ts';
import { deflate, packJson, unpackJson } from '../../src/experiment/link/json.ts';
import { packPoints } from '../../src/experiment/link/points.ts';
import { parseSetup } from '../../src/experiment/setup/setup.ts';
import { freehand } from './freehand.ts';

const { uniform } = createRandom(1);
const below = (count) => Math.floor(uniform() * count);
const oneOf = (list) => list[below(list.length)];
const noise = (length) => Uint8Array.from({ length }, () => below(256));
const none = new Uint8Array();

const seeds = [(k) => 1 + (k % 3), (k) => 1 + Math.sqrt(k)].map((valueAt) => {
  const medium = { kind: 'values', values: Array.from({ length: 289 }, (_, k) => valueAt(k)) };
  const solvers = [{ kind: 'schwarz', subdomains: { kind: 'extended-cells', layers: 2 } }];
  return unseal(encodeLink(parseSetup({ mesh: { cells: [17, 17] }, medium, solvers, paint: freehand(17, 3, 1) })), 3);
});

const ODD = [null, true, '', 'values', -1, 0, 0.5, 16384, 2 ** 31, 1e308, [], [[]], {}, { kind: 'constructor' }];

function withOddValue(value) {
  const keys = typeof value === 'object' && value ? Object.keys(value) : [];
  if (keys.length === 0 || uniform() < 0.1) return oneOf(ODD);
  const key = oneOf(keys);
  return Object.assign(structuredClone(value), { [key]: withOddValue(value[key]) });
}

function mutant() {
  const sections = oneOf(seeds).map((section) => section.slice());
  const k = below(3);
  oneOf([
    () => (sections[0] = packJson(withOddValue(unpackJson(sections[0])))),
    () => (sections[k][below(sections[k].length)] = below(256)),
    () => (sections[k] = sections[k].subarray(0, below(sections[k].length))),
    () => (sections[k] = noise(below(300))),
  ])();
  return seal(sections);
}

const ofText = (text) => seal([deflate(strToU8(text))]);
const ofValues = (values, bytes = none) => seal([packJson({ medium: { kind: 'values', values } }), none, bytes]);
const count = LINK_LIMITS['values of α'];
const farPoints = () => Array.from({ length: LINK_LIMITS['painted points'] }, () => [20000, 20000]);

/** Short links that ask for as much work as the limits allow, with a fault in every item. */
const costly = {
  'deep brackets': () => ofText(`{"title":${'['.repeat(4e5)}${']'.repeat(4e5)}}`),
  'many solvers': () => ofText(`{"solvers":[${'{},'.repeat(3e5)}{}]}`),
  'many wells': () => ofText(`{"wells":[${'{},'.repeat(3e5)}{}]}`),
  'many keys': () => ofText(`{${Array.from({ length: 8e4 }, (_, k) => `"${k}":0`).join()}}`),
  'many bad points': () => seal([packJson({ paint: [{}] }), packPoints([{ points: farPoints() }])]),
  'many bad values': () => ofValues({ count, width: 1, palette: [-1] }),
  'a large picture of noise': () => ofValues({ count, width: 2048, palette: Array(256).fill(1) }, noise(1000)),
};

const report = { read: 0, refused: 0, faults: [], slowest: { seconds: 0, name: '' } };
function attempt(name, link) {
  const before = process.cpuUsage();
  try {
    decodeLink(link);
    report.read++;
  } catch (error) {
    if (error instanceof InputError && /^.{10,400}$/.test(error.message)) report.refused++;
    else report.faults.push(`${name}: ${String(error).slice(0, 200)}`);
  }
  const seconds = process.cpuUsage(before).user / 1e6;
  if (seconds > report.slowest.seconds) report.slowest = { seconds, name };
}

for (let k = 0; k < 1000; k++) attempt(`mutant ${k}`, mutant());
for (const [name, make] of Object.entries(costly)) attempt(name, make());
console.log(JSON.stringify({ ...report, megabytes: process.resourceUsage().maxRSS / 1024 }));
