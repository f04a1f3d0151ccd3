import Papa from 'papaparse';
import type { Table } from './table.ts';

/** What a spreadsheet takes for the start of a formula, in ASCII and full width, even after blanks. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** Numbers keep every digit. Text that would run as a formula gets a leading apostrophe. */
export function writeCsv({ columns, rows }: Table): string {
  const text = Papa.unparse([columns, ...rows], {
    escapeFormulae: FORMULA,
    // Spreadsheets in some languages split at these too.
    quotes: (cell: unknown) => typeof cell === 'string' && /[;\t]/.test(cell),
  });
  // Excel reads UTF-8 only after a byte-order mark, which other readers are better off without.
  return `${/\P{ASCII}/u.test(text) ? '\ufeff' : ''}${text}\r\n`;
}
