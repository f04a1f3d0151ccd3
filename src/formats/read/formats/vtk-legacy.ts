// VTK's legacy files: STRUCTURED_POINTS and RECTILINEAR_GRID, as text or binary.
import { InputError } from '../../../core/shared/errors.ts';
import { ascii } from '../support/binary.ts';
import { checkedShape, product, showShape, type Format, type ReadContext, type Triple } from '../support/contents.ts';
import { Cursor, hasSignature, narrowed, parsePrinted } from '../support/cursor.ts';
import { createBudget, damaged, MAX_PARTS, truncated } from '../support/limits.ts';
import { wordsOf } from '../support/lines.ts';
import { quote } from '../support/text.ts';
import {
  checkCoordinates,
  notAnImage,
  pointsIn,
  sidesAt,
  stepOf,
  variablesOf,
  type Site,
  type VtkArray,
} from '../support/vtk/image.ts';
import { countOf, decodeName, readMetadata, readValues, type LegacyFile } from '../support/vtk/legacy-arrays.ts';

const SIGNATURE = /^\s*#\s*vtk\s+DataFile/i;
/** The attributes whose heading is a name and a type, with their components. */
const COMPONENTS = new Map(
  Object.entries({ VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6, GLOBAL_IDS: 1, PEDIGREE_IDS: 1, EDGE_FLAGS: 1 }),
);

/** The file, and what has been read of it. */
interface Reading extends LegacyFile {
  points?: Triple;
  steps: (number | undefined)[];
  direction?: number[];
  /** Where the arrays that follow lie, and how many such places there are. */
  section?: { site: Site; count: number };
  arrays: VtkArray[];
  headings: number;
}

function open(cursor: Cursor, note: ReadContext['note']): Reading {
  cursor.hasMore();
  cursor.line();
  // The title may be blank, absent, or itself the word ASCII.
  for (let count = 0; count < 3 && cursor.hasMore(); count++) {
    const encoding = wordsOf(cursor.line())[0].toUpperCase();
    if (encoding !== 'ASCII' && encoding !== 'BINARY') continue;
    if (cursor.accept('FIELD')) throw notAnImage('FIELD');
    if (!cursor.accept('DATASET')) continue;
    const kind = cursor.word().toUpperCase();
    if (!cursor.hasMore()) break;
    if (kind !== 'STRUCTURED_POINTS' && kind !== 'RECTILINEAR_GRID') throw notAnImage(kind);
    return { cursor, binary: encoding === 'BINARY', budget: createBudget(), note, steps: [], arrays: [], headings: 0 };
  }
  throw cursor.hasMore()
    ? damaged('ASCII or BINARY and DATASET do not follow its title')
    : truncated('it ends in its header');
}

function countHeading(file: Reading): void {
  if (++file.headings > MAX_PARTS) throw new InputError(`The file has more than ${MAX_PARTS} arrays and keywords`);
}

/** The words of a heading. Binary data starts on the next line, but text may follow on the same one. */
function headingOf({ cursor, binary }: Reading, length: number): string[] {
  const words = Array.from({ length }, () => cursor.name());
  if (binary || /string$/i.test(words[length - 1])) cursor.line();
  return words;
}

function readArray(file: Reading, word: string, type: string, components: number, tuples?: number) {
  const name = decodeName(word);
  const what = `the array ${quote(name)}`;
  const { section, note } = file;
  const count = tuples ?? section?.count;
  if (count === undefined) throw damaged(`${what} comes before CELL_DATA or POINT_DATA`);
  if (components === 0) throw damaged(`${what} has no components`);
  const values = readValues(file, type, count * components, what);
  const componentNames = readMetadata(file, components);
  if (!values || count !== section?.count) {
    note(`The array ${quote(name)} is skipped: it does not hold a number for each cell or point.`);
    return undefined;
  }
  const array: VtkArray = { name, site: section.site, values, components, componentNames };
  file.arrays.push(array);
  return array;
}

/** The first scalars of the cells, and of the points, are the active ones. */
function activate({ arrays }: Reading, array: VtkArray): void {
  array.active = !arrays.some(({ site, active }) => active && site === array.site);
}

function readScalars(file: Reading): void {
  const { cursor } = file;
  const name = cursor.name();
  const type = cursor.word();
  const [, components = '1', table] = /^(\d+)?\s*(.*)/.exec(cursor.line()) ?? [];
  if (table && !/^LOOKUP_TABLE\s+\S+$/i.test(table))
    throw damaged(`${quote(table)} follows the type of ${quote(name)}`);
  if (!table && cursor.accept('LOOKUP_TABLE')) headingOf(file, 1);
  else if (!table && file.binary) {
    // Some writers leave the table out, but the values must not start with what is left of it.
    if (/^\s*L[A-Z_]/.test(ascii(cursor.bytes.subarray(cursor.at, cursor.at + 4))))
      throw new InputError(`The LOOKUP_TABLE line of ${quote(name)} is damaged or truncated`);
  }
  const array = readArray(file, name, type, countOf(file, components, 'SCALARS'));
  if (array) activate(file, array);
}

/** VTK writes all scalars of one unsigned byte in this way, and divides them by 255 in text. */
function readColours(file: Reading): void {
  const [name, components] = headingOf(file, 2);
  const array = readArray(file, name, 'unsigned_char', countOf(file, components, 'COLOR_SCALARS'));
  if (!array) return;
  activate(file, array);
  if (array.components === 3 || array.components === 4) {
    array.picture = true;
    array.componentNames ??= ['red', 'green', 'blue', 'opacity'];
  }
  if (file.binary) return;
  array.values = array.values.map((value) => Math.round(255 * value));
  file.note('COLOR_SCALARS from 0 to 1 are read as bytes from 0 to 255, as VTK reads them.');
}

function readField(file: Reading): void {
  const count = countOf(file, headingOf(file, 2)[1], 'FIELD');
  for (let k = 0; k < count; k++) {
    countHeading(file);
    if (file.cursor.accept('NULL_ARRAY')) continue;
    const [name, components, tuples, type] = headingOf(file, 4);
    readArray(file, name, type, countOf(file, components, 'a FIELD array'), countOf(file, tuples, 'a FIELD array'));
  }
}

function readCoordinates(file: Reading, keyword: string): void {
  const axis = 'XYZ'.indexOf(keyword[0]);
  const [word, type] = headingOf(file, 2);
  const count = countOf(file, word, keyword);
  checkCoordinates(count);
  const coordinates = readValues(file, type, count, keyword);
  if (!coordinates || (file.points && count !== file.points[axis])) throw damaged(`${keyword} does not fit DIMENSIONS`);
  readMetadata(file, 1);
  file.steps[axis] = stepOf(coordinates, axis, file.note);
}

function startSection(file: Reading, keyword: string): void {
  const site = keyword === 'CELL_DATA' ? 'cells' : 'points';
  const count = countOf(file, file.cursor.word(), keyword);
  if (!file.points) throw damaged(`no DIMENSIONS come before ${keyword}`);
  const expected = product(sidesAt(site, file.points));
  if (count !== expected && !file.cursor.hasMore()) throw truncated(`it ends at ${keyword}`);
  if (count !== expected)
    throw new InputError(
      `${keyword} declares ${count} ${site}, but DIMENSIONS ${showShape(file.points)} make ${expected}`,
    );
  file.section = { site, count };
}

/** Reads what describes the grid, and tells whether the keyword is of that kind. */
function readGeometry(file: Reading, keyword: string): boolean {
  const numbers = (count: number) => [...file.cursor.numbers(count, keyword)];
  if (file.section && /^(DIMENSIONS|EXTENT)$/.test(keyword)) throw damaged(`${keyword} comes after the data`);
  if (keyword === 'DIMENSIONS') file.points = checkedShape(numbers(3), keyword);
  else if (keyword === 'EXTENT') file.points = pointsIn(numbers(6), keyword);
  else if (keyword === 'SPACING' || keyword === 'ASPECT_RATIO') file.steps = numbers(3);
  else if (keyword === 'DIRECTION') file.direction = numbers(9);
  else if (keyword === 'ORIGIN') numbers(3);
  else if (/^[XYZ]_COORDINATES$/.test(keyword)) readCoordinates(file, keyword);
  else return false;
  return true;
}

function readKeyword(file: Reading, word: string): void {
  const keyword = word.toUpperCase();
  const components = COMPONENTS.get(keyword);
  if (readGeometry(file, keyword)) return;
  if (keyword === 'CELL_DATA' || keyword === 'POINT_DATA') startSection(file, keyword);
  else if (keyword === 'SCALARS') readScalars(file);
  else if (keyword === 'COLOR_SCALARS') readColours(file);
  else if (keyword === 'FIELD') readField(file);
  else if (components) {
    const [name, type] = headingOf(file, 2);
    readArray(file, name, type, components);
  } else if (keyword === 'TEXTURE_COORDINATES') {
    const [name, count, type] = headingOf(file, 3);
    readArray(file, name, type, countOf(file, count, keyword));
  } else if (keyword === 'LOOKUP_TABLE') {
    const colours = countOf(file, headingOf(file, 2)[1], keyword);
    readValues(file, 'unsigned_char', 4 * colours, 'the lookup table');
  } else if (keyword.startsWith('#')) file.cursor.line();
  else if (parsePrinted(word) !== undefined) throw damaged('an array has more values than its heading declares');
  else if (!file.cursor.hasMore()) throw truncated(`it ends at ${quote(word)}`);
  else throw damaged(`${quote(word)} stands where a VTK keyword should`);
}

export const vtkLegacy: Format<Uint8Array> = {
  format: 'vtk-legacy',
  label: 'Legacy VTK image or rectilinear grid',
  extensions: ['.vtk'],
  recognises: (bytes) => hasSignature(bytes, SIGNATURE),
  read(bytes, { note }) {
    const file = open(new Cursor(narrowed(bytes, SIGNATURE)), note);
    while (file.cursor.hasMore()) {
      countHeading(file);
      readKeyword(file, file.cursor.word());
    }
    const { points, steps, direction, arrays } = file;
    if (!points || arrays.length === 0)
      throw new InputError('The file has no numbers for its cells or points: it holds a bare grid, or is truncated');
    return variablesOf({ points, steps, direction, pieces: [{ start: [0, 0, 0], sides: points, arrays }] }, note);
  },
};
