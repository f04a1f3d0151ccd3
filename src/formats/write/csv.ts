import Papa from 'papaparse';
import type { Cell, Table } from './table.ts';

/** What a spreadsheet takes for the start of a formula, in ASCII and full width, even after blanks and invisible characters. */
const FORMULA = /^([\s\p{C}]*[=+\-@＝＋－＠]|[\t\r\n])/u;
/** A spreadsheet that splits at semicolons or tabs does not see the quotes after a comma, so a cell can start within ours. */
const INNER_FORMULA = /(?<=[;\t\r\n])(?=(?:[^\S\t\r\n]|[^\P{C}\t\r\n]|")*[=+\-@＝＋－＠])/gu;

const disarm = (cell: Cell): Cell => (typeof cell === 'string' ? cell.replace(INNER_FORMULA, "'") : cell);

/** Numbers keep every digit. Text that would run as a formula gets a leading apostrophe. */
export function writeCsv({ columns, rows }: Table): string {
  const text = Papa.unparse(
    [columns, ...rows].map((row) => row.map(disarm)),
    {
      escapeFormulae: FORMULA,
      quotes: (cell: unknown) => typeof cell === 'string' && /[;\t]/.test(cell),
    },
  );
  // Excel reads UTF-8 only after a byte-order mark, which other readers are better off without.
  return `${/\P{ASCII}/u.test(text) ? '\ufeff' : ''}${text}\r\n`;
}
