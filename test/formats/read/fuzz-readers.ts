// Damages each sample at random and reads it. Prints the faults and the peak memory as JSON.
// Arguments: the seed and the rounds for each sample.
import jpegJs from 'jpeg-js';
import { InputError } from '../../../src/core/shared/errors.ts';
import { createRandom } from '../../../src/core/shared/random.ts';
import { parseSetup } from '../../../src/experiment/setup/setup.ts';
import { importMedium } from '../../../src/formats/read/import.ts';
import { readMediumFile } from '../../../src/formats/read/registry.ts';
import { readSetupFile } from '../../../src/formats/read/setup-file.ts';
import { bytesOf, pngFile } from './fixtures.ts';
import { otherSamples } from './image-fixtures.ts';
import { allSamples } from './samples.ts';

const [seed, rounds] = process.argv.slice(2).map(Number);
const { uniform } = createRandom(seed);
const below = (count) => Math.floor(uniform() * count);
const pick = (list) => list[below(list.length)];

// prettier-ignore
const PIECES = [
  '\n', ' ', ',', ';', '\t', '"', "'", '/', '*', '--', '-', '0', '1e999', 'nan', '99999999999', '4000000000*', '{', '[',
  '\nBOX\n', '\nCOPY\n', '\nACTNUM\n', '\nCOORD\n', '\nINCLUDE\n', [255, 255, 255, 127], [0, 0, 0, 0],
];

const MUTATIONS = [
  (bytes, at) => bytes.map((byte, k) => (k === at ? below(256) : byte)),
  (bytes, at) => bytes.map((byte, k) => (k === at ? byte ^ (1 << below(8)) : byte)),
  (bytes, at) => bytes.map((byte, k) => (k === at ? pick([0, 1, 2, 8, 255]) : byte)),
  (bytes, at) => bytesOf(bytes.subarray(0, at), pick(PIECES), bytes.subarray(at + below(5))),
  (bytes, at) => bytesOf(bytes.subarray(0, at), bytes.subarray(below(bytes.length))),
];

function damaged(bytes) {
  for (let count = 1 + below(3); count > 0; count--) bytes = pick(MUTATIONS)(bytes, below(bytes.length));
  return bytes;
}

/** Checksums stop a damaged PNG at the door, so these are drawn with right checksums and arbitrary content. */
function anyPng() {
  const noise = (length, values) => Array.from({ length }, () => below(values));
  const extra = pick([{}, { PLTE: noise(below(20), 256) }, { PLTE: noise(15, 256), tRNS: noise(below(7), 2) }]);
  return pngFile([below(4), below(4)], [pick([1, 2, 4, 8, 16]), below(7), below(2)], noise(below(14), 5), extra);
}

async function readMedium(bytes) {
  const contents = await readMediumFile(bytes, { shape: pick([undefined, [3, 2, 1]]) });
  const { mesh, medium } = importMedium(contents, { zeros: 'smallest', missing: 'largest' });
  if (
    medium.values.length !== mesh.cells[0] * mesh.cells[1] ||
    !medium.values.every((value) => value > 0 && value < Infinity)
  ) {
    throw new Error('The medium is not positive on every cell');
  }
}

const jpeg = bytesOf(jpegJs.encode({ width: 9, height: 9, data: Buffer.alloc(324).map((_, k) => 7 * k) }, 50).data);
const setup = bytesOf(
  '{"mesh": {"cells": [2, 2]}, "medium": {"kind": "values", "values": [1, 2, 3, 4]}, "title": "a"}',
);
const targets = [
  ...[...[...allSamples, ...otherSamples].map(({ bytes }) => bytes), jpeg].map((bytes) => ({
    draw: () => damaged(bytes),
    read: readMedium,
  })),
  { draw: anyPng, read: readMedium },
  { draw: () => damaged(setup), read: (bytes) => parseSetup(readSetupFile(bytes)) },
];

const report = { accepted: 0, refused: 0, faults: [] };
for (const { draw, read } of targets) {
  for (let round = 0; round < rounds; round++) {
    const bytes = draw();
    try {
      await read(bytes);
      report.accepted++;
    } catch (error) {
      if (error instanceof InputError && !/\n|undefined/.test(error.message)) report.refused++;
      else if (report.faults.length < 10)
        report.faults.push({ error: error.stack, file: Buffer.from(bytes).toString('base64') });
    }
  }
}
console.log(JSON.stringify({ ...report, megabytes: process.resourceUsage().maxRSS / 1024 }));
