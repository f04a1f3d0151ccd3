// The numbers of a text table, without its title, header and labels.
import { InputError } from '../../../core/errors.ts';
import { quote } from '../text.ts';
import { cellsOf, eachCell, isNumeric, parserOf, rowsOf, type Delimiter } from './dialect.ts';
import type { Line } from './lines.ts';
import { notANumber, NumberList } from './numbers.ts';

const MOST_TITLE_LINES = 200;

export interface Table {
  /** Row after row, with NaN for an empty cell. */
  values: Float64Array;
  /** The length of the first row. */
  width: number;
  /** Names the first row of another length, if there is one. */
  ragged?: string;
  /** The cells of the line above the first row. */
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

const isText = (cell: string) => cell !== '' && !isNumeric(cell);

function findStart(text: string, delimiter: Delimiter, labels: number, width: number): { first: Line; above: Line[] } {
  const above: Line[] = [];
  for (const line of rowsOf(text)) {
    const cells = cellsOf(line.text, delimiter);
    const words = cells.slice(labels).filter(isText).length;
    const numbers = cells.slice(labels).filter(isNumeric).length;
    // A row with a slip in it is not a title. A word in the corner heads a row of column numbers or coordinates.
    const isSlip = cells.length === width && numbers > words && !isText(cells[labels]);
    const isMistyped =
      above.length === 0 && cells.length === width && words === 1 && /^[-+.]?\d\S*$/.test(cells[labels]);
    if ((words === 0 && numbers > 0 && (!labels || cells.length >= width)) || isSlip || isMistyped)
      return { first: line, above };
    if (above.push(line) > MOST_TITLE_LINES) break;
  }
  throw new InputError(
    `The file has no rows of numbers${above.length ? `: it starts with ${quote(above[0].text)}` : ''}`,
  );
}

export function readTable(text: string, delimiter: Delimiter, sample: string[], note: (text: string) => void): Table {
  const rows = sample.map((row) => cellsOf(row, delimiter));
  const isLabel = (cell: string) => isText(cell) && (rows.length > 2 || /^\p{L}/u.test(cell));
  const labels = Number(rows.length > 0 && rows.every((cells) => cells.length > 1 && isLabel(cells[0])));
  const { first, above } = findStart(text, delimiter, labels, rows[0]?.length ?? 0);
  for (const line of above.slice(0, 3))
    note(`Line ${line.number} is skipped as a title or header: ${quote(line.text.trim())}.`);
  if (above.length > 3) note(`So are ${above.length - 3} more lines.`);
  if (labels) note('The first column is skipped: it holds labels.');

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
    let [column, filled, end] = [-labels, 0, 0];
    eachCell(line.text, delimiter, (cell) => {
      if (column++ < 0) return;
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
  const last = cellsOf(above.at(-1)?.text ?? '', delimiter);
  // A spreadsheet pads a title with empty cells.
  const cells = last.slice(left + 1, right).includes('') ? [] : last;
  const table = { values: list.values, width, headings: cells.slice(cells.length > width ? labels : 0) };
  if (ragged)
    return { ...table, ragged, values: hasGaps ? table.values : table.values.filter((value) => !Number.isNaN(value)) };
  // Spreadsheets save the empty columns beside a table, and some programs end each row with a delimiter.
  if (left > 0 || right < width - 1) note('Empty columns beside the table are skipped.');
  return crop(table, 0, left, right);
}
