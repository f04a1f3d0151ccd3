// geone's text images: comments that give the grid and its order, a line of names, then a row for each cell.
import { InputError } from '../../../core/shared/errors.ts';
import { checkedShape, columnOf, likeliestFirst, product, showShape, type Format } from '../support/contents.ts';
import { checkLastNumber, parsePrinted } from '../support/cursor.ts';
import { checkCount, MAX_PARTS, truncated } from '../support/limits.ts';
import { headOf, linesOf, wordsOf, type Line } from '../support/lines.ts';
import { withoutCustomaryMarkers } from '../support/no-data.ts';
import { notANumber, NumberList } from '../support/numbers.ts';
import { inSpace, tripleOf, type Course } from '../support/sampled-grid.ts';
import { quote } from '../support/text.ts';

const COMMENT = /^\s*(#|%|\/\/|!|--|;|\*)/;
const DELIMITERS = [';', '|', '\t', ',', ':'];
/** The keys for x, y and z. Rows count along x in geone. */
const SIDES = [/^(nx|nxcell|nrows?)$/, /^(ny|nycell|ncols?)$/, /^(nz|nzcell|nlays?)$/];
const SPACINGS = [/^(sx|x(cell)?size)$/, /^(sy|y(cell)?size)$/, /^(sz|z(cell)?size)$/];

interface Header {
  /** The words of the comments, in lower case. */
  words: string[];
  sorting?: string;
  names?: Line;
  data?: Line;
}

function readHeader(text: string): Header {
  const lines = COMMENT.test(text.slice(0, 1024)) ? headOf(text) : [];
  const end = lines.findIndex((line) => !COMMENT.test(line.text));
  const comments = end < 0 ? lines : lines.slice(0, end);
  const words = comments.flatMap((line) => wordsOf(line.text.replace(COMMENT, '').toLowerCase()));
  const sorting = words.find((word, k) => words[k - 1] === 'sorting' && /^[-+]/.test(word));
  const [first, second] = lines.slice(comments.length).filter((line) => !COMMENT.test(line.text));
  const hasNames =
    first && wordsOf(first.text.replace(/[;|,:]/g, ' ')).some((word) => parsePrinted(word) === undefined);
  return hasNames ? { words, sorting, names: first, data: second } : { words, sorting, data: first };
}

const numberAfter = ({ words }: Header, key: RegExp): number | undefined =>
  words
    .map((word, k) => (key.test(words[k - 1]) ? parsePrinted(word) : undefined))
    .find((value) => value !== undefined);

/** Names may hold any sign, so the first row decides, unless its commas are decimal marks. */
const delimiterOf = ({ names, data }: Header) =>
  DELIMITERS.find((sign) => data?.text.trim().includes(sign) && (names?.text.includes(sign) ?? true));

function fieldsOf(text: string, delimiter: string | undefined): string[] {
  const fields = text.trim().split(delimiter ?? /\s+/, MAX_PARTS + 1);
  return fields.map((field) => field.trim()).filter(Boolean);
}

/** Other programs also put sizes in comments, above a matrix or a table of points. Only geone states a sorting. */
function isImage(text: string): boolean {
  const header = readHeader(text);
  if (header.sorting) return numberAfter(header, SIDES[0]) !== undefined;
  const [nx, ny] = [/^nx(cell)?$/, /^ny(cell)?$/].map((key) => numberAfter(header, key));
  if (nx === undefined || ny === undefined) return false;
  if (!header.data) return true;
  if (!header.names) return false;
  const [names, row] = [header.names, header.data].map((line) => fieldsOf(line.text, delimiterOf(header)));
  const coordinates = names.filter((name) => /^\W*([xyzijk]|row|col|column|easting|northing)\b/i.test(name));
  if (names.length !== row.length || coordinates.length > 1) return false;
  if (row.some((word) => parsePrinted(word) === undefined)) return false;
  const mayBeMatrix = [nx, ny].some((side) => row.length === side || row.length === side + 1);
  return !mayBeMatrix || hasRowsBeyond(text, Math.max(nx, ny) + 1);
}

function hasRowsBeyond(text: string, count: number): boolean {
  let rows = 0;
  for (const line of linesOf(text)) if (!COMMENT.test(line.text) && ++rows > count) return true;
  return false;
}

/** "+X+Y+Z" names the axes from the fastest to the slowest, with their directions. */
function coursesIn(header: Header): Course[] {
  const { sorting = '+x+y+z' } = header;
  const whole = sorting.length === 4 ? `${sorting}+z` : sorting;
  if (!/^([-+][xyz]){3}$/.test(whole) || /([xyz]).*\1/.test(whole))
    throw new InputError(`The SORTING ${quote(sorting)} does not name each axis once with a sign, as +X+Y+Z does`);
  return tripleOf((index) => {
    const axis = 'xyz'.indexOf(whole[2 * index + 1]);
    return { axis, backwards: whole[2 * index] === '-', spacing: numberAfter(header, SPACINGS[axis]) };
  });
}

function readRows(text: string, first: number, delimiter: string | undefined, width: number): Float64Array {
  const list = new NumberList();
  let fault: string | undefined;
  for (const line of linesOf(text)) {
    if (line.number < first || COMMENT.test(line.text)) continue;
    if (fault) throw new InputError(`The rows differ in length: ${fault}`);
    const fields = fieldsOf(line.text, delimiter);
    if (fields.length !== width) fault = `line ${line.number} has ${fields.length} values, not ${width}`;
    if (fields.length < width) continue;
    for (const field of fields) {
      const value = parsePrinted(field);
      if (value === undefined) throw notANumber(field, line.number);
      list.push(value);
    }
  }
  if (fault) throw truncated(fault);
  return list.values;
}

export const geone: Format<string> = {
  format: 'geone',
  label: 'geone text image',
  extensions: ['.txt'],
  recognises: isImage,
  read(text, { note }) {
    const header = readHeader(text);
    if (!header.data) throw truncated('no values follow the header');
    const sides = SIDES.map((key) => numberAfter(header, key) ?? 1);
    const shape = checkedShape(sides, 'the comments');
    const courses = coursesIn(header);
    if (!header.sorting) note("No SORTING is given, so geone's default is assumed: x fastest, from the bottom.");
    const delimiter = delimiterOf(header);
    const width = fieldsOf(header.data.text, delimiter).length;
    if (width === 0 || width > MAX_PARTS) throw new InputError(`A row must hold from 1 to ${MAX_PARTS} variables`);
    checkLastNumber(text);
    const rows = readRows(text, header.data.number, delimiter, width);
    checkCount(rows.length / width, product(shape), `the header (${showShape(shape)})`);
    const heading = header.names?.text.trim() ?? '';
    const names = width === 1 && heading ? [heading] : fieldsOf(heading, delimiter);
    if (names.length !== width) note('The names do not match the columns, which are numbered instead.');
    const storedSides = tripleOf((index) => shape[courses[index].axis]);
    return likeliestFirst(
      Array.from({ length: width }, (_, k) => ({
        name: names.length === width ? names[k] : `column ${k + 1}`,
        ...inSpace(withoutCustomaryMarkers(columnOf(rows, width, k), note), storedSides, courses, note),
      })),
    );
  },
};
