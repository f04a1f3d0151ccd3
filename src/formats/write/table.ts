/** A number stays a number until a writer formats it. Null is a cell with no value. */
export type Cell = string | number | null;

export interface Table {
  columns: string[];
  rows: Cell[][];
  /** How many of the first columns name a row, if not one. */
  stubs?: number;
  /** Sentences to set under the table. CSV has no place for them, so its tables have a column of notes. */
  foot?: string[];
}

/** A run's notes as one cell. */
export const notesCell = (notes: string[]): Cell => notes.join(' ') || null;

/** A column that a table may have. */
export type Column<Row> = [heading: string, cellOf: (row: Row) => Cell];

export const tableOf = <Row>(columns: Column<Row>[], rows: Row[]): Table => ({
  columns: columns.map(([heading]) => heading),
  rows: rows.map((row) => columns.map(([, cellOf]) => cellOf(row))),
});

/** For reading: counts in full, other numbers to three figures. */
export function showCell(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '-';
  if (!Number.isFinite(cell) || (Number.isInteger(cell) && Math.abs(cell) < 1e9)) return String(cell);
  const size = Math.abs(Number(cell.toPrecision(3)));
  return size >= 1e-3 && size < 1e3 ? cell.toPrecision(3) : cell.toExponential(2).replace('e+', 'e');
}
