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
  const labels = Number(rows.length > 0 && rows.every((cells) => cells.length > 1 && isText(cells[0])));
  const { first, above } = findStart(text, delimiter, labels, rows[0]?.length ?? 0);
  for (const line of above.slice(0, 3))
    note(`Line ${line.number} is skipped as a title or header: ${quote(line.text.trim())}.`);
  if (above.length > 3) note(`So are ${above.length - 3} more lines.`);
  if (labels) note('The first column is skipped: it holds labels.');

  const parse = parserOf(text, first.number, delimiter, note);
  const list = new NumberList();
  let width = 0;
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
    let column = 0;
    eachCell(line.text, delimiter, (cell) => {
      if (column++ < labels) return;
      const value = cell === '' ? NaN : parse(cell);
      if (value === undefined) throw notANumber(cell, line.number);
      list.push(value);
    });
    const count = list.length - start;
    width ||= count;
    // A delimiter may end some rows and not others.
    if (count === width + 1 && Number.isNaN(list.values[list.length - 1])) list.length--;
    else if (count !== width)
      ragged ??= `Line ${line.number} has ${count} values, but line ${first.number} has ${width}`;
  }
  if (footer) note(`The text from line ${footer.number} on is skipped: ${quote(footer.text.trim())}.`);
  const headings = cellsOf(above.at(-1)?.text ?? '', delimiter);
  return { values: list.values, width, ragged, headings: headings.slice(headings.length > width ? labels : 0) };
}
