// The first row and column of a table may hold numbers that are not values: an index, or coordinates.
import type { Samples } from '../contents.ts';
import { isEven, isMonotone } from '../lattice.ts';
import { isNumeric } from './dialect.ts';
import { crop, type Table } from './table.ts';

/** A count that is this long is taken for an index, whatever the other cells hold. */
const LONG_COUNT = 8;
const INDEX_HEADING = /^(|#|id|idx|index|no\.?|nr\.?|row|[ijy]|unnamed: 0)$/i;

const heightOf = ({ values, width }: Table) => values.length / width;
const rowOf = ({ values, width }: Table, row: number) => values.subarray(row * width, (row + 1) * width);
const columnAt = (table: Table, column: number) =>
  Float64Array.from({ length: heightOf(table) }, (_, row) => table.values[row * table.width + column]);

const stepsByOne = (line: Samples) => line.length > 1 && line.every((value, k) => value === line[0] + k);
export const counts = (line: Samples): boolean => (line[0] === 0 || line[0] === 1) && stepsByOne(line);

/** That so many random values rise or fall: 2 / n!, or less. */
const chanceOfOrder = (count: number) => 2 / [1, 1, 2, 6, 24, 120][Math.min(count, 5)];

/** The table without an index row or column, if it may have one, and whether that is the likelier reading. */
export function withoutIndex(table: Table): { table: Table; what: string; likely?: boolean } | undefined {
  const { values, width, headings } = table;
  if (width < 2 || heightOf(table) < 2) return undefined;
  const row = rowOf(table, 0);
  const column = columnAt(table, 0);
  const both = 'first row and column';
  if (Number.isNaN(values[0]) && (width === 2 ? row[1] === 0 : isEven(row.subarray(1))) && isEven(column.subarray(1))) {
    return { table: crop(table, 1, 1), what: both, likely: true };
  }
  // Uneven coordinates rise or fall. So may a few values by chance, beside a corner that is missing like other cells.
  if (Number.isNaN(values[0]) && isMonotone(row.subarray(1)) && isMonotone(column.subarray(1))) {
    const next = rowOf(table, 1).filter((value, k) => k > 0 && !Number.isNaN(value));
    const isTelling = chanceOfOrder(width - 1) * chanceOfOrder(column.length - 1) < 0.05 && !isMonotone(next);
    return { table: crop(table, 1, 1), what: both, likely: isTelling || !values.subarray(1).includes(NaN) };
  }
  // A word in the corner, before column numbers or coordinates, heads an index.
  const isCorner = width > 2 && headings.slice(1).every(isNumeric);
  const isHeaded =
    headings.length === width
      ? isCorner || INDEX_HEADING.test(headings[0])
      : headings.length === width - 1 && width > 2;
  if (isHeaded && (headings.length === width ? isMonotone(column) : counts(column)))
    return { table: crop(table, 0, 1), what: 'first column', likely: true };

  const hasFractions = values.some((value) => value % 1 !== 0 && !Number.isNaN(value));
  const isIndex = (line: Float64Array, next: Float64Array) =>
    !stepsByOne(next) && (line.length >= LONG_COUNT || table.isMask || (hasFractions && line.length > 3));
  if (width > 3 && counts(row.subarray(1)) && counts(column.subarray(1))) {
    return { table: crop(table, 1, 1), what: both, likely: isIndex(row.subarray(1), rowOf(table, 1).subarray(1)) };
  }
  // Coordinates along both margins, with any number in the corner.
  const across = row.subarray(1);
  const down = column.subarray(1);
  if (width > 3 && column.length > 3 && isEven(across) && isEven(down) && !isEven(rowOf(table, 1).subarray(1))) {
    const isLong = Math.min(across.length, down.length) >= LONG_COUNT;
    return { table: crop(table, 1, 1), what: both, likely: isLong && !isEven(columnAt(table, 1).subarray(1)) };
  }
  if (width > 2 && counts(row))
    return { table: crop(table, 1, 0), what: 'first row', likely: isIndex(row, rowOf(table, 1)) };
  if (column.length > 2 && counts(column))
    return { table: crop(table, 0, 1), what: 'first column', likely: isIndex(column, columnAt(table, 1)) };
  return undefined;
}
