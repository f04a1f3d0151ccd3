import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src/core/shared/random.ts';
import { parseSetup } from '../../../src/experiment/setup/setup.ts';
import { readBasis } from '../../../src/formats/read/basis-file.ts';
import { writeNpy } from '../../../src/formats/write/npy.ts';
import { dense } from '../../support/lab.ts';

/** Two unknowns, on 4 x 3 nodes. */
const setup = parseSetup({ mesh: { cells: [3, 2] } });
const market = (kind, body) => strToU8(`%%MatrixMarket matrix ${kind}\n% a remark\n\n${body}\n`);
function read(bytes) {
  const { basis } = readBasis(bytes, 'basis', setup);
  return dense({ ...basis, rows: basis.starts.length - 1 }).to2DArray();
}
const nodal = Array.from({ length: 12 }, (_, node) => node);

// prettier-ignore
test.each([
  ['coordinates in any order', market('coordinate real general', '3 2 4\n3 1 -1.5e0\n1 2 2\n1 2 1\n2 1 0'), [[0, 3], [0, 0], [-1.5, 0]]],
  ['a pattern', market('coordinate pattern general', '1 2 1\n1 2'), [[0, 1]]],
  ['an array, by columns', market('array integer general', '2 2\n1\n2\n3\n4'), [[1, 3], [2, 4]]],
  ['a symmetric array', market('array real symmetric', '2 2\n1\n2\n4'), [[1, 2], [2, 4]]],
  ['symmetric coordinates', market('coordinate real symmetric', '2 2 2\n2 1 5\n2 2 1'), [[0, 5], [5, 1]]],
  ['functions as columns', market('array real general', '2 1\n7\n8'), [[7, 8]]],
  ['Windows text', strToU8('\ufeff%%MatrixMarket Matrix Array Real General\r\n1 2\r\n7\r\n8\r\n'), [[7, 8]]],
  ['rows of an array', writeNpy([1, 2, 3, 4, 5, 6], [3, 2]), [[1, 2], [3, 4], [5, 6]]],
  ['a list', writeNpy([1, 2], [2]), [[1, 2]]],
  ['an exported basis function', writeNpy(nodal, [3, 4]), [nodal]],
  ['a stack of them', writeNpy([...nodal, ...nodal.toReversed()], [2, 3, 4]), [nodal, nodal.toReversed()]],
])('%s', (_, bytes, rows) => expect(read(bytes)).toEqual(rows));

test.each([
  [market('coordinate complex general', '1 2 1\n1 1 1 0'), /real, integer or pattern/],
  [market('coordinate real general', '1 2 2\n1 1 1'), /truncated.*2 values, but there are 1/],
  [market('coordinate real general', '1 2 1\n1 1 1\n1 2 1'), /There are 2 values/],
  [market('coordinate real general', '1 2 1\n0 1 1'), /no row 0, column 1, counting from 1/],
  [market('coordinate real general', '1 2 1\n1 1 nan'), /must be finite/],
  [market('coordinate real general', '1 2 1\n1 1 0,5'), /Line 5: "0,5" is not a number/],
  [market('coordinate real general', '1 2 1\n1 1'), /Line 5 must hold 3 numbers/],
  [market('coordinate real general', '1 2 1\n1 1 0'), /Every entry .* is zero/],
  [market('coordinate real general', '4000000000 2 1\n1 1 1'), /at most 8388608 functions/],
  [market('coordinate real general', ''), /truncated/],
  [market('array real general', '-1 2'), /must have rows and columns/],
  [writeNpy([...nodal, ...nodal], [2, 4, 3]), /2 × 4 × 3, but .* are 3 × 4/],
  [writeNpy(nodal, [4, 3]), /4 × 3, but a basis needs a column for each of this problem's 2 unknowns/],
  [strToU8('1 2\n3 4'), /must be a Matrix Market file/],
  [new Uint8Array(), /must be a Matrix Market file/],
])('a bad file is refused (%#)', (bytes, cause) => expect(() => read(bytes)).toThrow(cause));

test('a damaged file is read or refused, and nothing else', () => {
  const { uniform } = createRandom(1);
  const pick = (count) => Math.floor(uniform() * count);
  const endings = new Set();
  for (const whole of [
    market('coordinate real general', '2 2 2\n1 1 1.5\n2 2 3'),
    writeNpy([...nodal, ...nodal], [2, 3, 4]),
  ]) {
    for (let trial = 0; trial < 2000; trial++) {
      const bytes = whole.slice(0, trial % 5 ? undefined : pick(whole.length));
      bytes[pick(bytes.length)] = trial % 2 ? pick(256) : 48 + pick(10);
      try {
        parseSetup({ solvers: [{ kind: 'schwarz', coarseSpace: readBasis(bytes, 'basis', setup) }] });
        endings.add('read');
      } catch (error) {
        endings.add(error.name);
      }
    }
  }
  expect(endings).toEqual(new Set(['read', 'InputError']));
});
