// The numbers of a text table, without its title, header and labels.
import { InputError } from '../../../core/errors.ts';
import { quote } from '../text.ts';
import { cellsOf, eachCell, isNumeric, parserOf, rowsOf, withComma, withPoint, type Delimiter } from './dialect.ts';
import type { Line } from './lines.ts';
import { notANumber, NumberList } from './numbers.ts';
import { isEven, namesCoordinates } from './points.ts';

const MOST_TITLE_LINES = 200;

export interface Table {
  /** Row after row, with NaN for an empty cell. */
  values: Float64Array;
  /** The length of the first row. */
  width: number;
  /** Names the first row of another length, if there is one. */
  ragged?: string;
  /** The names of the columns, if a line above the first row gives them. */
  headings: string[];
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

const isText = (cell = '') => cell !== '' && !isNumeric(cell);

/** A row of values with a slip in it, which must not pass for a header. */
function isMistyped(cells: string[]): boolean {
  const words = cells.filter(isText);
  const numbers = cells.filter(isNumeric).map((cell) => withPoint(cell) ?? withComma(cell) ?? NaN);
  if (words.length === 1 && /^[-+.]?\p{Nd}\S*$/u.test(words[0])) return true;
  // A word in the corner may head a row of column numbers or coordinates.
  const isCorner = isText(cells[0]) && !/[\p{Nd}#]/u.test(cells[0]) && isEven(numbers);
  return numbers.length > words.length && !isCorner;
}

function findStart(text: string, valuesOf: (line: Line) => string[], width: number, isLabelled: boolean) {
  const above: Line[] = [];
  for (const line of rowsOf(text)) {
    const cells = valuesOf(line);
    const isRow = cells.some(isNumeric) && !cells.some(isText) && (!isLabelled || cells.length >= width);
    if (isRow || (cells.length === width && isMistyped(cells))) return { first: line, above };
    if (above.push(line) > MOST_TITLE_LINES) break;
  }
  throw new InputError(
    `The file has no rows of numbers${above.length ? `: it starts with ${quote(above[0].text)}` : ''}`,
  );
}

/** The columns that hold text in every row of the sample, and how many others there are. */
function findLabels(rows: string[][]): { labels: Set<number>; others: number } {
  const isLabel = (cell = '') => isText(cell) && (rows.length > 2 || /^\p{L}/u.test(cell));
  const columns = [...(rows.at(0)?.keys() ?? [])];
  const labels = columns.filter((k) => rows.every((cells) => isLabel(cells[k])));
  if (labels.length === columns.length) labels.length = 0;
  return { labels: new Set(labels), others: columns.length - labels.length };
}

export function readTable(text: string, delimiter: Delimiter, sample: string[], note: (text: string) => void): Table {
  const { labels, others } = findLabels(sample.map((row) => cellsOf(row, delimiter)));
  const valuesOf = (line: Line) => cellsOf(line.text, delimiter).filter((_, k) => !labels.has(k));
  const { first, above } = findStart(text, valuesOf, others, labels.size > 0);
  for (const line of above.slice(0, 3))
    note(`Line ${line.number} is skipped as a title or header: ${quote(line.text.trim())}.`);
  if (above.length > 3) note(`So are ${above.length - 3} more lines.`);
  for (const column of labels) note(`Column ${column + 1} is skipped: it holds text.`);

  const parse = parserOf(text, first.number, delimiter, note);
  const list = new NumberList();
  let width = 0;
  // The columns that are not empty, and whether only the ends of rows are.
  let [left, right, hasGaps] = [Infinity, 0, false];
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
    let [place, column, filled, end] = [0, 0, 0, 0];
    eachCell(line.text, delimiter, (cell) => {
      if (labels.has(place++)) {
        if (place > 1 && isNumeric(cell))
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
    width ||= count;
    // A delimiter may end some rows and not others.
    if (count > width && end <= width) list.length = start + width;
    else if (count < width && count >= right) list.push(NaN, width - count);
    else if (count !== width)
      ragged ??= `Line ${line.number} has ${count} values, but line ${first.number} has ${width}`;
  }
  if (footer) note(`The text from line ${footer.number} on is skipped: ${quote(footer.text.trim())}.`);
  // A spreadsheet pads a title with empty cells, and a row of units may follow the headings.
  const candidates = above
    .slice(-2)
    .map(valuesOf)
    .filter((cells) => cells.length >= right - 1 && !cells.slice(left + 1, right).includes(''));
  const headings =
    candidates.find((cells) => cells.length === width && namesCoordinates(cells)) ?? candidates.at(-1) ?? [];
  const table = { values: list.values, width, headings };
  if (ragged)
    return { ...table, ragged, values: hasGaps ? table.values : table.values.filter((value) => !Number.isNaN(value)) };
  // Spreadsheets save the empty columns beside a table, and some programs end each row with a delimiter.
  if (left > 0 || right < width - 1) note('Empty columns beside the table are skipped.');
  return crop(table, 0, left, right);
}
