// The numbers of a text table, without its title, header and labels.
import { InputError } from '../../../../core/shared/errors.ts';
import { createBudget } from '../limits.ts';
import type { Line } from '../lines.ts';
import { notANumber, NumberList } from '../numbers.ts';
import { quote } from '../text.ts';
import { namesCoordinates } from './coordinates.ts';
import { cellsOf, eachCell, emptyRowsOf, isNumeric, parserOf, rowsOf, type Delimiter } from './dialect.ts';
import { headersAbove, type Header } from './headings.ts';
import { findLabels, findStart } from './start.ts';

type Note = (text: string) => void;

export interface Table {
  /** Row after row, with NaN for an empty cell. */
  values: Float64Array;
  /** The length of the first row. */
  width: number;
  /** The names of the columns, if a line above the first row gives them. */
  headings: string[];
  /** The file has True and False for its values. */
  isMask?: boolean;
}

export interface Sheet extends Table {
  /** Names the first row of another length, if there is one. */
  ragged?: string;
  /** How many values each line has, and its number in the file. */
  lineLengths: Float64Array;
  lineNumbers: Float64Array;
  /** Names for the columns from a comment, or from a line that is separated in its own way. */
  header?: Header;
  /** The table with the empty rows and columns around it, if it has any. */
  withMargins?: Table;
}

/** The table from row `top` down, and from column `left` up to column `right`. */
export function crop(table: Table, top: number, left: number, right = table.width): Table {
  const width = right - left;
  if (top === 0 && width === table.width) return table;
  const height = table.values.length / table.width - top;
  const values = new Float64Array(width * height);
  for (let row = 0, k = 0; row < height; row++) {
    for (let column = left; column < right; column++) values[k++] = table.values[(top + row) * table.width + column];
  }
  const { headings } = table;
  return { values, width, headings: headings.length < right ? headings : headings.slice(left, right) };
}

/** Puts back the rows of empty cells between the others, as missing cells. Counts those above and below. */
function withEmptyRows(
  { values, width }: Table,
  lineNumbers: Float64Array,
  empty: Iterable<{ number: number; cells: number }>,
) {
  const filled = new NumberList();
  const counts = { above: 0, inside: 0, below: 0 };
  let row = 0;
  const copyUpTo = (number: number) => {
    for (; lineNumbers[row] < number; row++) for (let k = 0; k < width; k++) filled.push(values[row * width + k]);
  };
  for (const { number, cells } of empty) {
    if (cells < width) continue;
    const place = number < lineNumbers[0] ? 'above' : number > lineNumbers[lineNumbers.length - 1] ? 'below' : 'inside';
    counts[place]++;
    if (place !== 'inside') continue;
    copyUpTo(number);
    filled.push(NaN, width);
  }
  if (counts.inside > 0) copyUpTo(Infinity);
  return { ...counts, values: counts.inside > 0 ? filled.values : values };
}

function reportSkipped(above: Line[], labels: Set<number>, note: Note): void {
  for (const line of above.slice(0, 3))
    note(`Line ${line.number} is skipped as a title or header: ${quote(line.text.trim())}.`);
  if (above.length > 3) note(`So are ${above.length - 3} more lines.`);
  for (const column of labels) note(`Column ${column + 1} is skipped: it holds labels.`);
}

export function readTable(text: string, delimiter: Delimiter, sample: string[], note: Note): Sheet {
  const { labels, numbered, others } = findLabels(sample.map((row) => cellsOf(row, delimiter)));
  const unlabelled = (cells: string[]) => cells.filter((_, k) => !labels.has(k));
  const valuesOf = (line: Line) => unlabelled(cellsOf(line.text, delimiter));
  const { first, above } = findStart(text, valuesOf, others, labels.size > 0);
  reportSkipped(above, labels, note);
  const headersOf = (count: number) =>
    headersAbove(text, first.number, count + labels.size).map((found) => ({
      ...found,
      names: unlabelled(found.names),
    }));

  const parse = parserOf(text, first.number, delimiter, note);
  const [list, lineLengths, lineNumbers] = [0, 1, 2].map(() => new NumberList());
  // Between spaces an empty cell leaves no trace. Under "x y value", only the value can be the one.
  const isOneValue = valuesOf(first).length <= 3 && headersOf(3).some(({ names }) => namesCoordinates(names));
  let width = isOneValue ? 3 : 0;
  // The columns that are not empty, and whether only the ends of rows are.
  let left = Infinity;
  let right = 0;
  let hasGaps = false;
  const spend = createBudget();
  let ragged: string | undefined;
  let footer: Line | undefined;
  for (const line of rowsOf(text)) {
    if (line.number < first.number) continue;
    if (/^\s*"?\p{L}/u.test(line.text) && !cellsOf(line.text, delimiter).some(isNumeric)) {
      footer ??= line;
      continue;
    }
    if (footer) throw notANumber(footer.text.trim(), footer.number);
    const start = list.length;
    let place = 0;
    let column = 0;
    let filled = 0;
    let end = 0;
    eachCell(line.text, delimiter, (cell) => {
      if (labels.has(place++)) {
        if (place > 1 && isNumeric(cell) && !numbered.has(place - 1))
          throw new InputError(`Column ${place} holds text, but ${quote(cell)} on line ${line.number}`);
        return;
      }
      column++;
      if (cell === '') return list.push(NaN);
      const value = parse(cell);
      if (value === undefined) throw notANumber(cell, line.number);
      list.push(value);
      hasGaps ||= Number.isNaN(value) || ++filled < column;
      left = Math.min(left, column - 1);
      end = column;
    });
    right = Math.max(right, end);
    const count = list.length - start;
    lineLengths.push(end);
    lineNumbers.push(line.number);
    width ||= count;
    // A delimiter may end some rows and not others.
    if (count > width && end <= width) list.length = start + width;
    else if (count < width && (count >= right || (isOneValue && count === 2))) {
      spend(8 * (width - count), 'With its short rows filled, the table');
      list.push(NaN, width - count);
    } else if (count !== width)
      ragged ??= `Line ${line.number} has ${count} values, but line ${first.number} has ${width}`;
  }
  if (footer) note(`The text from line ${footer.number} on is skipped: ${quote(footer.text.trim())}.`);
  // A spreadsheet pads a title with empty cells, and a row of units may follow the headings.
  const candidates = above
    .slice(-2)
    .map(valuesOf)
    .filter(
      (cells) => cells.length >= right - 1 && (!cells.slice(left + 1, right).includes('') || namesCoordinates(cells)),
    );
  const headings =
    candidates.find((cells) => cells.length === width && namesCoordinates(cells)) ?? candidates.at(-1) ?? [];
  const lines = { lineLengths: lineLengths.values, lineNumbers: lineNumbers.values };
  const table = { values: list.values, width, headings };
  if (ragged) {
    const values = hasGaps ? table.values : table.values.filter((value) => !Number.isNaN(value));
    return { ...table, ...lines, ragged, values };
  }

  const { values, above: top, inside, below } = withEmptyRows(table, lines.lineNumbers, emptyRowsOf(text, delimiter));
  if (inside > 0)
    note(`${inside === 1 ? 'A row of empty cells is' : `${inside} rows of empty cells are`} read as missing.`);
  // Spreadsheets save the empty cells around a table, and some programs end each row with a delimiter.
  const cropped = crop({ ...table, values }, 0, left, right);
  const headers = headersOf(cropped.width);
  const header = headers.find(({ names }) => namesCoordinates(names)) ?? headers.at(0);
  if (cropped.width === width && top + below === 0) return { ...cropped, ...lines, header };
  const whole = new Float64Array(values.length + (top + below) * width).fill(NaN);
  whole.set(values, top * width);
  return { ...cropped, ...lines, header, withMargins: { values: whole, width, headings } };
}
