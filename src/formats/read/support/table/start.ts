// Where the numbers of a text table begin, and which of its columns are labels.
import { InputError } from '../../../../core/shared/errors.ts';
import { isMonotone } from '../lattice.ts';
import type { Line } from '../lines.ts';
import { quote } from '../text.ts';
import { isNumeric, rowsOf, withComma, withPoint } from './dialect.ts';

const MOST_TITLE_LINES = 200;

const isText = (cell = '') => cell !== '' && !isNumeric(cell);

/** A row of values with a slip in it, which must not pass for a header. */
function isMistyped(cells: string[]): boolean {
  const words = cells.filter(isText);
  const numbers = cells.filter(isNumeric).map((cell) => withPoint(cell) ?? withComma(cell) ?? NaN);
  if (words.length === 1 && /^[-+.]?\p{Nd}\S*$/u.test(words[0])) return true;
  // A word in the corner may head a row of column numbers or coordinates.
  const isCorner = isText(cells[0]) && !/[\p{Nd}#]/u.test(cells[0]) && isMonotone(numbers);
  return numbers.length > words.length && !isCorner;
}

export function findStart(text: string, valuesOf: (line: Line) => string[], width: number, isLabelled: boolean) {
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
export function findLabels(rows: string[][]) {
  const isLabel = (cell = '') => isText(cell) && (rows.length > 2 || /^\p{L}/u.test(cell));
  const columns = [...(rows.at(0)?.keys() ?? [])];
  const labels = columns.filter((k) => rows.every((cells) => isLabel(cells[k])));
  if (labels.length === columns.length) labels.length = 0;
  // The number in "row 12" is a label too.
  const numbers = labels
    .filter(
      (k) =>
        k + 1 < columns.length &&
        !labels.includes(k + 1) &&
        rows.every((cells) => /^\W*(row|line)\W*$/i.test(cells[k]) && /^\d+$/.test(cells[k + 1])),
    )
    .map((k) => k + 1);
  return {
    labels: new Set([...labels, ...numbers]),
    numbered: new Set(numbers),
    others: columns.length - labels.length - numbers.length,
  };
}
