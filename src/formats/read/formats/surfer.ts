// Golden Software's grids: DSAA (text), DSBB (Surfer 6) and DSRB (Surfer 7). Values lie at nodes, rows from the bottom.
import { ascii, samplesOf, startsWith, unsignedAt } from '../support/binary.ts';
import {
  checkedShape,
  product,
  withMissing,
  type Format,
  type ReadContext,
  type Samples,
  type Triple,
} from '../support/contents.ts';
import { Cursor, hasSignature, narrowed } from '../support/cursor.ts';
import { checkCount, damaged, MAX_PARTS, truncated } from '../support/limits.ts';
import { coursesOf, inSpace } from '../support/sampled-grid.ts';

const TEXT_SIGNATURE = /^\s*DSAA\s/i;
/** A blank is 1.70141e38 or more, less what printing may round away. */
const BLANK = 1.7e38;

interface Nodes {
  shape: Triple;
  steps: number[];
  values: Samples;
  /** For a blank other than the usual one. */
  isBlank?: (value: number) => boolean;
}

const stepsOf = ([nx, ny]: Triple, [left, right, bottom, top]: Samples) => [
  (right - left) / (nx - 1),
  (top - bottom) / (ny - 1),
];

function readText(cursor: Cursor): Nodes {
  cursor.word();
  const shape = checkedShape([...cursor.numbers(2, 'the line of dimensions')], 'the header');
  const steps = stepsOf(shape, cursor.numbers(6, 'the list of ranges'));
  return { shape, steps, values: cursor.lastNumbers(product(shape), 'the grid') };
}

function readSurfer6(cursor: Cursor): Nodes {
  const header = cursor.take(56, 'the header');
  const shape = checkedShape([...samplesOf(header.subarray(4, 8), 'u2', true)], 'the header');
  const values = samplesOf(cursor.bytes.subarray(cursor.at), 'f4', true);
  checkCount(values.length, product(shape), 'the header');
  return { shape, steps: stepsOf(shape, samplesOf(header.subarray(8), 'f8', true)), values };
}

/** Passes the tagged sections before this one. */
function section(cursor: Cursor, tag: string): Uint8Array {
  const what = `the ${tag} section`;
  for (let count = 0; count < MAX_PARTS; count++) {
    const head = cursor.take(8, what);
    const content = cursor.take(unsignedAt(head, 4, 4, true, what), what);
    if (ascii(head.subarray(0, 4)) === tag) return content;
  }
  throw damaged(`it has no ${tag} section`);
}

function readSurfer7(cursor: Cursor, note: ReadContext['note']): Nodes {
  const [version] = section(cursor, 'DSRB');
  const grid = section(cursor, 'GRID');
  if (grid.length < 72) throw damaged('its GRID section is too short');
  const [rows, columns] = samplesOf(grid.subarray(0, 8), 'i4', true);
  const [, , dx, dy, , highest, rotation, blank] = samplesOf(grid.subarray(8, 72), 'f8', true);
  const shape = checkedShape([columns, rows], 'the header');
  const size = 8 * product(shape);
  const head = cursor.take(8, 'the DATA section');
  if (!startsWith(head, 'DATA')) throw damaged('no DATA section follows its GRID section');
  if (unsignedAt(head, 4, 4, true, 'the DATA section') > size) throw damaged('it has more values than nodes');
  if (cursor.at + size > cursor.bytes.length) throw truncated(`it ends before the last of its ${size / 8} values`);
  const values = samplesOf(cursor.take(size, 'the values'), 'f8', true);
  if (rotation) note(`The grid's rotation of ${rotation}° is not applied.`);
  if (startsWith(cursor.bytes.subarray(cursor.at), 'FLTI')) note("The grid's fault lines are not applied.");
  // Version 1 blanks all from its marker up, which a writer with a marker below the data cannot have meant.
  const blanksAbove = version === 1 && blank > highest;
  return { shape, steps: [dx, dy], values, isBlank: (value) => value === blank || (blanksAbove && value > blank) };
}

function readNodes(bytes: Uint8Array, note: ReadContext['note']): Nodes {
  if (startsWith(bytes, 'DSBB')) return readSurfer6(new Cursor(bytes));
  if (startsWith(bytes, 'DSRB')) return readSurfer7(new Cursor(bytes), note);
  return readText(new Cursor(narrowed(bytes, TEXT_SIGNATURE)));
}

export const surfer: Format<Uint8Array> = {
  format: 'surfer',
  label: 'Surfer grid',
  extensions: ['.grd'],
  recognises: (bytes) => startsWith(bytes, 'DSBB') || startsWith(bytes, 'DSRB') || hasSignature(bytes, TEXT_SIGNATURE),
  read(bytes, { note }) {
    const { shape, steps, values, isBlank } = readNodes(bytes, note);
    const isMissing = (value: number) => value >= BLANK || isBlank?.(value) === true;
    note("Each of the grid's nodes is taken as the centre of a cell.");
    if (values.some(isMissing)) note('Blanked nodes are missing.');
    return [{ name: 'grid', ...inSpace(withMissing(values, isMissing), shape, coursesOf(steps), note) }];
  },
};
