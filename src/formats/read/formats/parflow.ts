// ParFlow's simple ASCII (.sa) and binary (.pfb) grids. Both run x fastest from the bottom, and neither has a signature.
import { samplesOf } from '../support/binary.ts';
import { checkedShape, product, showShape, type Format, type ReadContext, type Triple } from '../support/contents.ts';
import { Cursor, hasSignature, narrowed, parsePrinted, textHead } from '../support/cursor.ts';
import { checkCount, damaged, truncated } from '../support/limits.ts';
import { headOf, wordsOf } from '../support/lines.ts';
import { withoutCustomaryMarkers } from '../support/no-data.ts';
import { coursesOf, inSpace, liesWithin, placeBlock, tripleOf, type Box } from '../support/sampled-grid.ts';

const DIMENSIONS = /^\s*[1-9]\d*[ \t]+[1-9]\d*[ \t]+[1-9]\d*[ \t]*[\r\n]/;
const HEADER_BYTES = 64;
const SUBGRID_HEADER_BYTES = 36;
/** A subgrid is the share of one process. */
const MOST_SUBGRIDS = 2 ** 18;

interface Cells {
  shape: Triple;
  values: Float64Array;
  spacing?: number[];
}

function isSimpleAscii(bytes: Uint8Array, name = ''): boolean {
  if (!hasSignature(bytes, DIMENSIONS)) return false;
  const head = textHead(bytes);
  const [sides, ...rows] = headOf(head).map(({ text }) => wordsOf(text));
  const words = rows.flat();
  // The head may end within a word.
  if (words.length > 1 && !/\s$/.test(head)) words.pop();
  // A GSLIB file has a name on its third line.
  if (words.length === 0 || words.some((word) => parsePrinted(word) === undefined)) return false;
  if (rows.every((row) => row.length === 1)) return true;
  // ParFlow also takes several values to a line, but only the name tells such a file from a table.
  if (!/\.sa$/i.test(name)) return false;
  return (
    rows[0].length !== 3 || new Cursor(narrowed(bytes, DIMENSIONS)).countWords() === 3 + product(sides.map(Number))
  );
}

function readSimpleAscii(bytes: Uint8Array, note: ReadContext['note']): Cells {
  const cursor = new Cursor(narrowed(bytes, DIMENSIONS));
  const shape = checkedShape([...cursor.numbers(3, 'the first line')], 'the first line');
  note(`The first line is taken as ParFlow's dimensions, ${showShape(shape)}, with x fastest from the bottom.`);
  return { shape, values: cursor.lastNumbers(product(shape), `the ${showShape(shape)} grid of the first line`) };
}

/** The header of a .pfb file, if all its numbers are plausible. */
function binaryHeader(bytes: Uint8Array) {
  if (bytes.length < HEADER_BYTES) return undefined;
  const origin = [...samplesOf(bytes.subarray(0, 24), 'f8', false)];
  const sides = [...samplesOf(bytes.subarray(24, 36), 'i4', false)];
  const spacing = [...samplesOf(bytes.subarray(36, 60), 'f8', false)];
  const [subgrids] = samplesOf(bytes.subarray(60, 64), 'i4', false);
  const isLength = (length: number) => length === 0 || (Math.abs(length) > 1e-30 && Math.abs(length) < 1e30);
  const areCounts = [...sides, subgrids].every((count) => count > 0 && count <= MOST_SUBGRIDS);
  const isPlausible = areCounts && subgrids <= product(sides) && [...origin, ...spacing].every(isLength);
  return isPlausible ? { shape: checkedShape(sides, 'the header'), spacing, subgrids } : undefined;
}

function readSubgrids(bytes: Uint8Array, count: number, shape: Triple): Float64Array {
  const cursor = new Cursor(bytes.subarray(HEADER_BYTES));
  const subgrids = Array.from({ length: count }, (_, k): Box & { at: number } => {
    const what = `subgrid ${k + 1}`;
    const head = samplesOf(cursor.take(SUBGRID_HEADER_BYTES, what), 'i4', false);
    const sides = checkedShape([...head.subarray(3, 6)], what);
    const { at } = cursor;
    cursor.take(8 * product(sides), what);
    return { start: tripleOf((axis) => head[axis]), sides, at };
  });
  const cells = subgrids.reduce((sum, { sides }) => sum + product(sides), 0);
  if (cells < product(shape)) throw truncated(`its subgrids hold ${cells} of the ${product(shape)} cells`);
  checkCount(cells, product(shape), 'the header');
  // A part cut from a larger grid keeps that grid's indices.
  const first = tripleOf((axis) => subgrids.reduce((least, { start }) => Math.min(least, start[axis]), Infinity));
  const values = new Float64Array(cells).fill(NaN);
  const covered = new Uint8Array(cells);
  for (const { start, sides, at } of subgrids) {
    const box = { start: tripleOf((axis) => start[axis] - first[axis]), sides };
    if (!liesWithin(box, shape)) throw damaged(`a subgrid lies outside the ${showShape(shape)} grid`);
    placeBlock(values, shape, box, samplesOf(cursor.bytes.subarray(at, at + 8 * product(sides)), 'f8', false));
    placeBlock(covered, shape, box, new Uint8Array(product(sides)).fill(1));
  }
  if (covered.includes(0)) throw damaged('its subgrids overlap');
  return values;
}

export const parflow: Format<Uint8Array> = {
  format: 'parflow',
  label: 'ParFlow grid',
  extensions: ['.sa', '.pfb'],
  recognises: (bytes, name) => binaryHeader(bytes) !== undefined || isSimpleAscii(bytes, name),
  read(bytes, { note }) {
    const header = binaryHeader(bytes);
    const cells: Cells = header
      ? { ...header, values: readSubgrids(bytes, header.subgrids, header.shape) }
      : readSimpleAscii(bytes, note);
    const values = withoutCustomaryMarkers(cells.values, note);
    return [{ name: 'values', ...inSpace(values, cells.shape, coursesOf(cells.spacing ?? []), note) }];
  },
};
